// A checksum of a whole results file, kept in 16 bytes past the end of its HDF5 content.
//
// HDF5 has no checksum for text, and may crash on a damaged file, so damage must be found before it looks.
// Readers ignore these bytes, and a program that edits the file through HDF5 drops them.
#pragma once

#include <cstdint>
#include <istream>

#include "base/bytes.hpp"

namespace flawcast::storage {

inline constexpr std::size_t seal_size = 16;

void append_seal(Bytes& content);

enum class Seal { absent, intact, broken };

/// Reads a file of `size` bytes in flat memory.
Seal inspect_seal(std::istream& file, std::uint64_t size);

}  // namespace flawcast::storage
