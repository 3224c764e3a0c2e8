#include "text/file.hpp"

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::text {

std::string read_file(const std::filesystem::path& path, std::size_t most_bytes) {
    const auto fault = [&](const std::string& message) {
        return InputError(printable(path.string()) + ": " + message);
    };
    const auto unreadable = [&](int code) {
        return fault("cannot be read: " + std::generic_category().message(code));
    };
    const auto too_large = [&] {
        return fault(
            fmt::format("the file is larger than the limit of {} MB", most_bytes / limits::megabyte));
    };

    std::error_code unknown;
    if (std::filesystem::is_directory(path, unknown)) {
        throw fault("this is a folder; name a file");
    }
    if (const auto size = std::filesystem::file_size(path, unknown); !unknown && size > most_bytes) {
        throw too_large();
    }
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                               [](std::FILE* f) { return std::fclose(f); });
    if (!file) {
        throw unreadable(errno);
    }
    // A pipe has no size to ask for, so the limit is also kept while reading.
    constexpr std::size_t chunk = 16384;
    std::string bytes;
    for (std::size_t got = chunk; got == chunk;) {
        const std::size_t size = bytes.size();
        bytes.resize(size + chunk);
        got = std::fread(bytes.data() + size, 1, chunk, file.get());
        if (std::ferror(file.get()) != 0) {
            throw unreadable(errno);
        }
        bytes.resize(size + got);
        if (bytes.size() > most_bytes) {
            throw too_large();
        }
    }
    return bytes;
}

}  // namespace flawcast::text
