#pragma once

#include <filesystem>
#include <string>

namespace flawcast::text {

/// The bytes of a file or a pipe. Throws InputError, naming it, if it cannot be read or exceeds `most_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t most_bytes);

}  // namespace flawcast::text
