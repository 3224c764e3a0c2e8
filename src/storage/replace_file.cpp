#include "storage/replace_file.hpp"

#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "flawcast/error.hpp"

namespace flawcast::storage {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throw_errno(int code = errno) { throw std::system_error(code, std::generic_category()); }

class OutputFile {
public:
    explicit OutputFile(int descriptor) : descriptor_(descriptor) {
        if (descriptor < 0) {
            throw_errno();
        }
    }
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile() {
        if (descriptor_ >= 0) {
            ::close(descriptor_);
        }
    }

    void write(std::string_view content) const {
        while (!content.empty()) {
            const ssize_t written = ::write(descriptor_, content.data(), content.size());
            if (written >= 0) {
                content.remove_prefix(static_cast<std::size_t>(written));
            } else if (errno != EINTR) {
                throw_errno();
            }
        }
    }

    /// Devices and some file systems have nothing to force.
    void force_to_disk() const {
        if (::fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) {
            throw_errno();
        }
    }

    /// A network file system may report a full disk only here.
    void close() {
        if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) {
            throw_errno();
        }
    }

private:
    int descriptor_;
};

/// A new hidden file beside the target, removed again unless it takes the target's place.
class TemporaryFile {
public:
    explicit TemporaryFile(fs::path target) : target_(std::move(target)), file_(create()) {}
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() {
        if (!path_.empty()) {
            ::unlink(path_.c_str());
        }
    }

    void fill(std::string_view content) {
        file_.write(content);
        file_.force_to_disk();
        file_.close();
    }

    void replace_target() {
        if (::rename(path_.c_str(), target_.c_str()) != 0) {
            throw_errno();
        }
        path_.clear();
        // The file is whole and in place by now, so a folder that cannot be forced to disk is no fault.
        if (const int folder = ::open(target_.parent_path().c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
            ::fsync(folder);
            ::close(folder);
        }
    }

private:
    int create() {
        constexpr std::size_t longest_stem = 100;
        const std::string stem = target_.filename().string().substr(0, longest_stem);
        // Hosts that share a folder can share a process number too.
        for (int attempt = 0;; ++attempt) {
            path_ = target_.parent_path() / fmt::format(".{}.{}-{}.tmp", stem, ::getpid(), attempt);
            const int descriptor = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            if (struct stat earlier{}; descriptor >= 0 && ::stat(target_.c_str(), &earlier) == 0) {
                ::fchmod(descriptor, earlier.st_mode & 0777U);
            }
            if (descriptor >= 0 || errno != EEXIST) {
                return descriptor;
            }
        }
    }

    fs::path target_;
    fs::path path_;
    OutputFile file_;
};

/// Where a chain of links ends, whether or not a file is there yet.
fs::path follow_links(const fs::path& path) {
    constexpr int longest_chain = 40;
    fs::path target = fs::absolute(path);
    for (int link = 0; fs::is_symlink(target); ++link) {
        if (link == longest_chain) {
            throw_errno(ELOOP);
        }
        target = target.parent_path() / fs::read_symlink(target);
    }
    return target;
}

/// Renaming would get round a file's own protection, so that is tested first.
void require_permission(const fs::path& path) {
    if (!path.empty() && (fs::is_directory(path) || !path.has_filename())) {
        throw_errno(EISDIR);
    }
    if (::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0 && errno != ENOENT) {
        throw_errno();
    }
}

/// No fault of the name that was given, so no wrong input.
bool is_lack_of_room(const std::error_code& fault) {
    return fault.value() == ENOSPC || fault.value() == EDQUOT || fault.value() == EFBIG;
}

std::string mend_for(const std::error_code& fault, const fs::path& path) {
    if (fault == std::errc::no_such_file_or_directory && path.has_parent_path()) {
        return fmt::format("create the folder {}, or name a file elsewhere", path.parent_path().string());
    }
    if (fault == std::errc::is_a_directory) {
        return "name a file, not a folder";
    }
    return "name a file in a folder that you can write to";
}

}  // namespace

void replace_file(const std::filesystem::path& path, std::string_view content) try {
    require_permission(path);
    if (fs::is_other(path)) {
        OutputFile device(::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
        device.write(content);
        device.close();
        return;
    }
    TemporaryFile file(follow_links(path));
    file.fill(content);
    file.replace_target();
} catch (const std::system_error& fault) {
    throw std::system_error(fault.code(), "cannot write " + path.string());
}

void replace_file(const std::filesystem::path& path, std::span<const std::uint8_t> content) {
    replace_file(path, std::string_view(reinterpret_cast<const char*>(content.data()), content.size()));
}

void require_writable(const std::filesystem::path& path) try {
    require_permission(path);
    if (!fs::is_other(path)) {
        TemporaryFile(follow_links(path)).fill("a trial, which finds a disk that is already full");
    }
} catch (const std::system_error& fault) {
    if (is_lack_of_room(fault.code())) {
        throw std::system_error(fault.code(), "cannot write " + path.string());
    }
    throw InputError(fmt::format("cannot write {}: {}; {}", path.string(), fault.code().message(),
                                 mend_for(fault.code(), path)));
}

}  // namespace flawcast::storage
