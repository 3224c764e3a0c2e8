#include <sys/mman.h>
#include <unistd.h>

#include "api/access.hpp"
#include "harness.hpp"

namespace {

flawcast::Results load_as_file(std::string_view bytes) {
    static const int file = memfd_create("results", 0);
    flawcast::fuzz::insist(ftruncate(file, 0) == 0 &&
                           pwrite(file, bytes.data(), bytes.size(), 0) == static_cast<ssize_t>(bytes.size()));
    return flawcast::Results::load("/proc/self/fd/" + std::to_string(file));
}

flawcast::results::Value next_value(flawcast::ByteReader& in) {
    switch (in.get<std::uint8_t>() % 6) {
        case 0:
            return in.get<double>();
        case 1:
            return in.get<std::int64_t>();
        case 2:
            return in.get_string();
        case 3:
            return in.get_vector<double>();
        case 4:
            return in.get_vector<std::int64_t>();
        default:
            return std::vector<std::string>{in.get_string(), in.get_string()};
    }
}

/// The results among the fixtures, which lie under the folder in which the fuzzer is started.
const std::vector<flawcast::Results>& fixtures() {
    static const auto all = [] {
        std::vector<flawcast::Results> loaded;
        for (const char* name : {"1/results", "1/plan", "2/results", "2/plan", "2/digs", "2/life-0"}) {
            loaded.push_back(flawcast::Results::load("tests/fixtures/format-" + std::string(name) + ".h5"));
        }
        return loaded;
    }();
    return all;
}

/// The first byte chooses a fixture. Each edit then chooses one of its entries, and removes it, or replaces
/// its value; or it adds an entry, with a path, a value, units and an axis.
flawcast::Results load_as_edits(std::string_view bytes) try {
    flawcast::ByteReader in({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
    auto entries = flawcast::Access::tree(fixtures()[in.get<std::uint8_t>() % fixtures().size()]).entries();
    while (!in.at_end() && !entries.empty()) {
        const auto chosen =
            entries.begin() + static_cast<std::ptrdiff_t>(in.get<std::uint16_t>() % entries.size());
        if (const auto edit = in.get<std::uint8_t>() % 3; edit == 0) {
            entries.erase(chosen);
        } else if (edit == 1) {
            chosen->second.value = next_value(in);
        } else {
            entries.push_back({in.get_string(), {next_value(in), in.get_string(), in.get_string()}});
        }
    }
    flawcast::results::Tree tree;
    for (auto& [path, entry] : entries) {
        tree.set(path, std::move(entry));
    }
    return flawcast::Access::wrap(std::move(tree));
} catch (const std::invalid_argument& no_path) {
    throw flawcast::InputError(no_path.what());
}

}  // namespace

// Few changes to an HDF5 file get past its checksum. So other input edits a tree directly, which puts odd
// content before everything that presents results.
void flawcast::fuzz::exercise(std::string_view bytes) {
    const Results results = bytes.starts_with("\x89HDF") ? load_as_file(bytes) : load_as_edits(bytes);
    results.json();
    unless_refused([&] { results.summary(); });
    unless_refused([&] { results.html(); });
    unless_refused([&] { results.csv("inputs"); });
}
