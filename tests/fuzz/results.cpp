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

/// The bytes are taken as entries: each a path, a value, its units and its axis.
flawcast::Results load_as_entries(std::string_view bytes) try {
    flawcast::ByteReader in({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
    flawcast::results::Tree tree;
    while (!in.at_end()) {
        const std::string path = in.get_string();
        tree.set(path, {next_value(in), in.get_string(), in.get_string()});
    }
    return flawcast::Access::wrap(std::move(tree));
} catch (const std::invalid_argument& no_path) {
    throw flawcast::InputError(no_path.what());
}

}  // namespace

// Few changes to an HDF5 file get past its checksum. So other input is made into a tree directly, which puts
// odd content before everything that presents results.
void flawcast::fuzz::exercise(std::string_view bytes) {
    const Results results = bytes.starts_with("\x89HDF") ? load_as_file(bytes) : load_as_entries(bytes);
    results.json();
    unless_refused([&] { results.summary(); });
    unless_refused([&] { results.html(); });
    unless_refused([&] { results.csv("inputs"); });
}
