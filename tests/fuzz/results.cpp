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

}  // namespace

// Few changes to an HDF5 file get past its checksum. So other input is read as a tree in its byte form, which
// puts odd content before everything that presents results.
void flawcast::fuzz::exercise(std::string_view bytes) {
    ByteReader reader({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
    const Results results =
        bytes.starts_with("\x89HDF") ? load_as_file(bytes) : Access::wrap(results::Tree::load(reader));
    results.json();
    unless_refused([&] { results.summary(); });
    unless_refused([&] { results.html(); });
    unless_refused([&] { results.csv("inputs"); });
}
