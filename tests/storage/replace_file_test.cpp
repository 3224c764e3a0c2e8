#include "storage/replace_file.hpp"

#include <csignal>

#include <fcntl.h>
#include <grp.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "flawcast/error.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace {

namespace fs = std::filesystem;
using flawcast::storage::replace_file;
using flawcast::storage::require_writable;

/// While it lives, a write past `room` bytes fails part-way, as it does on a full disk.
class NearlyFullDisk {
public:
    explicit NearlyFullDisk(rlim_t room) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        ::getrlimit(RLIMIT_FSIZE, &usual_);
        const rlimit limit{room, usual_.rlim_max};
        ::setrlimit(RLIMIT_FSIZE, &limit);
    }
    ~NearlyFullDisk() {
        ::setrlimit(RLIMIT_FSIZE, &usual_);
        std::signal(SIGXFSZ, handler_);
    }

private:
    void (*handler_)(int);
    rlimit usual_{};
};

/// Permissions do not bind root, so under root this gives up its rights while it lives.
class OrdinaryUser {
public:
    OrdinaryUser() : was_root_(::geteuid() == 0 && ::seteuid(65534) == 0) {}
    ~OrdinaryUser() {
        if (was_root_ && ::seteuid(0) != 0) {
            std::abort();
        }
    }

private:
    bool was_root_;
};

}  // namespace

TEST_CASE("a file is replaced whole, keeps its permissions, and leaves nothing behind") {
    const ScratchFolder folder;
    const fs::path path = folder.write("results", "the old results");
    fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
    std::ifstream reader(path);

    require_writable(path);
    CHECK(folder.read("results") == "the old results");
    replace_file(path, "new");

    CHECK(folder.read("results") == "new");
    CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    CHECK(folder.file_count() == 1);
    std::string seen;
    std::getline(reader, seen);
    CHECK(seen == "the old results");
}

TEST_CASE("a full disk is an error that keeps the earlier file") {
    const ScratchFolder folder;
    const fs::path path = folder.write("results", "old");
    CHECK_THROWS_AS((NearlyFullDisk(100), replace_file(path, std::string(1000, 'x'))), std::system_error);
    CHECK_THROWS_AS((NearlyFullDisk(0), require_writable(path)), std::system_error);
    CHECK(folder.read("results") == "old");
    CHECK(folder.file_count() == 1);
}

TEST_CASE("a read-only folder or file is an error that keeps the earlier file") {
    const ScratchFolder folder;
    const fs::path path = folder.write("results", "old");
    const bool folder_is_read_only = GENERATE(true, false);
    ::chmod(folder.path().c_str(), folder_is_read_only ? 0555 : 0777);
    ::chmod(path.c_str(), folder_is_read_only ? 0666 : 0444);
    {
        const OrdinaryUser user;
        if (::geteuid() != 0) {
            CHECK_THROWS_WITH(require_writable(path), ContainsSubstring("Permission denied"));
            CHECK_THROWS_AS(replace_file(path, "new"), std::system_error);
        }
    }
    CHECK(folder.read("results") == "old");
    ::chmod(folder.path().c_str(), 0700);
}

// Only root can stand in for two users.
TEST_CASE("another user's file keeps its group, or else the new content is kept beside it") {
    if (::geteuid() != 0) {
        return;
    }
    const ScratchFolder folder;
    const fs::path path = folder.write("results", "old");
    constexpr gid_t team = 4321;
    REQUIRE(::chown(path.c_str(), 1234, team) == 0);
    ::chmod(path.c_str(), 0660);
    REQUIRE(::setgroups(1, &team) == 0);

    ::chmod(folder.path().c_str(), 01777);
    const std::string kept = "results.unsaved-" + std::to_string(::getpid());
    CHECK_THROWS_WITH((OrdinaryUser(), replace_file(path, "new")), ContainsSubstring(kept));
    CHECK(folder.read("results") == "old");
    CHECK(folder.read(kept) == "new");

    ::chmod(folder.path().c_str(), 0777);
    (OrdinaryUser(), replace_file(path, "new"));
    struct stat status {};
    REQUIRE(::stat(path.c_str(), &status) == 0);
    CHECK(status.st_gid == team);
    CHECK((status.st_mode & 0777U) == 0660);
    ::setgroups(0, nullptr);
}

TEST_CASE("an impossible output is named with its mend") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(require_writable(folder / "absent/results"), ContainsSubstring("create the folder"));
    CHECK_THROWS_WITH(require_writable(folder.path()), ContainsSubstring("not a folder"));
    CHECK_THROWS_AS(require_writable(""), flawcast::InputError);
    fs::create_symlink("loop", folder / "loop");
    CHECK_THROWS_AS(require_writable(folder / "loop"), flawcast::InputError);
}

TEST_CASE("a link stays a link, and a pipe a pipe") {
    const ScratchFolder folder;
    fs::create_symlink("target", folder / "link");
    replace_file(folder / "link", "first");
    replace_file(folder / "link", "second");
    CHECK(fs::is_symlink(folder / "link"));
    CHECK(folder.read("target") == "second");

    REQUIRE(::mkfifo((folder / "pipe").c_str(), 0600) == 0);
    const int reader = ::open((folder / "pipe").c_str(), O_RDONLY | O_NONBLOCK);
    replace_file(folder / "pipe", "data");
    std::string received(4, ' ');
    CHECK(::read(reader, received.data(), received.size()) == 4);
    CHECK(received == "data");
    CHECK(fs::is_fifo(folder / "pipe"));
    ::close(reader);
}
