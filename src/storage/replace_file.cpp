#include "storage/replace_file.hpp"

#include <cerrno>
#include <charconv>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <sys/xattr.h>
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

/// The new content is whole, but could not take the target's place.
class RenamingError : public std::system_error {
public:
    using std::system_error::system_error;
};

/// Whoever could use the earlier file can use the new one, as far as this user may arrange it.
void copy_access_rights(const fs::path& earlier, int descriptor) {
    struct stat status {};
    if (::stat(earlier.c_str(), &status) != 0) {
        return;
    }
    ::fchmod(descriptor, status.st_mode & 0777U);
    constexpr const char* access_list = "system.posix_acl_access";
    std::string entries(4096, '\0');
    if (const ssize_t size = ::getxattr(earlier.c_str(), access_list, entries.data(), entries.size());
        size > 0) {
        ::fsetxattr(descriptor, access_list, entries.data(), static_cast<std::size_t>(size), 0);
    }
    // Only root can keep the owner, but any member of the group can keep that.
    for (const uid_t owner : {status.st_uid, static_cast<uid_t>(-1)}) {
        if (::fchown(descriptor, owner, status.st_gid) == 0) {
            break;
        }
    }
}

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
            keep_and_throw(errno);
        }
        path_.clear();
        // The file is whole and in place by now, so a folder that cannot be forced to disk is no fault.
        if (const int folder = ::open(target_.parent_path().c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
            ::fsync(folder);
            ::close(folder);
        }
    }

private:
    /// Another user's file in a sticky folder, and a file that is a mount point, can be written but not
    /// replaced. A process uses one name, so that its checkpoints do not pile up.
    [[noreturn]] void keep_and_throw(int code) {
        const fs::path visible = fmt::format("{}.unsaved-{}", target_.string(), ::getpid());
        const fs::path hidden = std::exchange(path_, {});
        const fs::path& kept = ::rename(hidden.c_str(), visible.c_str()) == 0 ? visible : hidden;
        throw RenamingError(code, std::generic_category(),
                            fmt::format("the new content is kept in {}, because {} cannot be replaced",
                                        kept.string(), target_.string()));
    }

    int create() {
        constexpr std::size_t longest_stem = 100;
        const std::string stem = target_.filename().string().substr(0, longest_stem);
        // Hosts that share a folder can share a process number too.
        for (int attempt = 0;; ++attempt) {
            path_ = target_.parent_path() / fmt::format(".{}.{}-{}.tmp", stem, ::getpid(), attempt);
            const int descriptor = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
            if (descriptor >= 0) {
                copy_access_rights(target_, descriptor);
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

/// The descriptor that a path such as /dev/fd/1 stands for.
std::optional<int> descriptor_at(const fs::path& path) {
    const std::string name = path.filename().string();
    int descriptor = 0;
    const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
    std::error_code unknown;
    return fault == std::errc() && *end == '\0' &&
                   fs::equivalent(path.parent_path(), "/proc/self/fd", unknown)
               ? std::optional(descriptor)
               : std::nullopt;
}

/// Where a chain of links ends, whether or not a file is there yet. It ends at a descriptor too: the file
/// behind that may be a log that the shell has opened for appending.
fs::path follow_links(const fs::path& path) {
    constexpr int longest_chain = 40;
    fs::path target = fs::absolute(path);
    for (int link = 0; fs::is_symlink(target) && !descriptor_at(target); ++link) {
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

bool is_stream(const std::filesystem::path& path) try {
    return fs::is_other(path) || descriptor_at(follow_links(path)).has_value();
} catch (const std::system_error&) {
    return false;
}

void replace_file(const std::filesystem::path& path, std::string_view content) try {
    require_permission(path);
    if (is_stream(path)) {
        const auto descriptor = descriptor_at(follow_links(path));
        OutputFile stream(descriptor ? ::dup(*descriptor)
                                     : ::open(path.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY));
        stream.write(content);
        stream.close();
        return;
    }
    TemporaryFile file(follow_links(path));
    file.fill(content);
    file.replace_target();
} catch (const RenamingError&) {
    throw;
} catch (const std::system_error& fault) {
    throw std::system_error(fault.code(), "cannot write " + path.string());
}

void replace_file(const std::filesystem::path& path, std::span<const std::uint8_t> content) {
    replace_file(path, std::string_view(reinterpret_cast<const char*>(content.data()), content.size()));
}

void require_writable(const std::filesystem::path& path) try {
    require_permission(path);
    if (!is_stream(path)) {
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
