#include "storage/hdf5.hpp"

#include <sstream>

#include "base/hash.hpp"
#include "storage/seal.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"
#include "support/varied_tree.hpp"

using flawcast::InputError;
using flawcast::storage::read_hdf5;
using flawcast::storage::write_hdf5;

TEST_CASE("a file gives back the tree that was written") {
    const ScratchFolder folder;
    write_hdf5(varied_tree(), folder / "first.h5");
    const auto tree = read_hdf5(folder / "first.h5");
    CHECK(bytes_of(tree) == bytes_of(varied_tree()));
    write_hdf5(tree, folder / "second.h5");
    CHECK(folder.read("first.h5") == folder.read("second.h5"));
}

TEST_CASE("an array is kept even if its axis does not fit it") {
    auto tree = varied_tree();
    tree.set("curve/odd", {std::vector<double>{1}, "1", "time"});
    tree.set("curve/other", {std::vector<double>{1, 2, 3}, "1", "bin"});
    const ScratchFolder folder;
    write_hdf5(tree, folder / "results.h5");
    CHECK(read_hdf5(folder / "results.h5").children("curve") == tree.children("curve"));
}

TEST_CASE("a cut or a changed bit anywhere in the file is refused") {
    const ScratchFolder folder;
    write_hdf5(varied_tree(), folder / "whole.h5");
    const std::string whole = folder.read("whole.h5");
    for (std::size_t trial = 0; trial < 200; ++trial) {
        const std::size_t place =
            trial < 15 ? whole.size() - 1 - trial : flawcast::hash(1, trial) % whole.size();
        CAPTURE(place);
        REQUIRE_THROWS_AS(read_hdf5(folder.write("cut.h5", whole.substr(0, place))), InputError);
        std::string changed = whole;
        changed[place] = static_cast<char>(changed[place] ^ (1 << (trial % 8)));
        REQUIRE_THROWS_AS(read_hdf5(folder.write("changed.h5", changed)), InputError);
    }
}

// The superblock's version is in byte 8. In version 2, byte 20 begins an address whose bits are all set.
TEST_CASE("files have the earliest superblock, and the seal holds for a later one too") {
    const ScratchFolder folder;
    write_hdf5(varied_tree(), folder / "results.h5");
    CHECK(folder.read("results.h5")[8] == 0);

    flawcast::Bytes content(48, 0xFF);
    content[8] = 2;
    flawcast::storage::append_seal(content);
    std::istringstream file(std::string(content.begin(), content.end()));
    CHECK(flawcast::storage::inspect_seal(file, content.size()) == flawcast::storage::Seal::intact);
}

TEST_CASE("what is not a results file is refused by name") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(read_hdf5(folder / "absent.h5"), ContainsSubstring("absent.h5: No such file"));
    CHECK_THROWS_WITH(read_hdf5(folder.path()), ContainsSubstring("not a Flawcast results file"));
    CHECK_THROWS_WITH(read_hdf5(folder.write("study.toml", "title = 'Tie plate'")),
                      ContainsSubstring("study.toml is not a Flawcast results file"));

    auto tree = varied_tree();
    tree.set("format_version", {std::int64_t{2}});
    write_hdf5(tree, folder / "later.h5");
    CHECK_THROWS_WITH(read_hdf5(folder / "later.h5"), ContainsSubstring("format_version 2"));
    tree.set("format", {"another"});
    write_hdf5(tree, folder / "foreign.h5");
    CHECK_THROWS_WITH(read_hdf5(folder / "foreign.h5"), ContainsSubstring("not a Flawcast results file"));
}
