// The one way in which Flawcast writes a file, so that no fault can cost what was there before.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>

namespace flawcast::storage {

/// True for a device, a pipe, or one of this process's open descriptors, such as /dev/stdout.
bool is_stream(const std::filesystem::path& path);

/// Writes under a temporary name, forces the content to disk, and renames. A symbolic link is followed, and
/// an earlier file's group and permissions are kept. A stream is written to directly.
///
/// Throws std::system_error, with the earlier file untouched, if any step fails. If only the renaming does,
/// the new content is left beside it, under a name that the message gives.
void replace_file(const std::filesystem::path& path, std::span<const std::uint8_t> content);
void replace_file(const std::filesystem::path& path, std::string_view content);

/// Throws, saying why, if replace_file could not write there: std::system_error for a full disk, and
/// otherwise InputError. It leaves nothing behind.
void require_writable(const std::filesystem::path& path);

}  // namespace flawcast::storage
