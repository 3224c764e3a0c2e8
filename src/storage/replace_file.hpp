// The one way in which Flawcast writes a file, so that no fault can cost what was there before.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>

namespace flawcast::storage {

/// Writes under a temporary name, forces the content to disk, and renames. A symbolic link is followed, and
/// an earlier file's permissions are kept. A device or pipe, such as /dev/stdout, is written to directly.
/// Throws std::system_error, with the earlier file untouched, if any step fails.
void replace_file(const std::filesystem::path& path, std::span<const std::uint8_t> content);
void replace_file(const std::filesystem::path& path, std::string_view content);

/// Throws, saying why, if replace_file could not write there: std::system_error for a full disk, and
/// otherwise InputError. It leaves nothing behind.
void require_writable(const std::filesystem::path& path);

}  // namespace flawcast::storage
