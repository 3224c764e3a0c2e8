#include "cli/destinations.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include "flawcast/error.hpp"

namespace flawcast::cli {
namespace {

namespace fs = std::filesystem;

bool is_same_file(const fs::path& a, const fs::path& b) {
    std::error_code unknown;
    const auto resolved = [&](const fs::path& path) {
        return fs::weakly_canonical(fs::absolute(path, unknown), unknown);
    };
    return !a.empty() && !b.empty() && resolved(a) == resolved(b) && !unknown;
}

/// What a file that must not be replaced holds; null for any other.
const char* precious_content(const fs::path& path, bool is_for_results) {
    std::error_code unknown;
    if (!fs::is_regular_file(path, unknown)) {
        return nullptr;
    }
    std::array<char, 15> bytes{};
    const auto count = std::ifstream(path, std::ios::binary).read(bytes.data(), bytes.size()).gcount();
    const std::string_view start(bytes.data(), static_cast<std::size_t>(count));
    if (start.starts_with("\x89HDF")) {
        return is_for_results ? nullptr : "results";
    }
    const fs::path extension = path.extension();
    if (start.empty()) {
        return nullptr;
    }
    if (extension == ".csv" || extension == ".xlsx") {
        return "data files";
    }
    return extension == ".toml" ? "studies" : extension == ".checkpoint" ? "checkpoints" : nullptr;
}

}  // namespace

void check_destinations(const Arguments& arguments) {
    std::vector<fs::path> in_use = arguments.shards;
    in_use.insert(in_use.end(), {arguments.study, arguments.input});
    for (const fs::path* destination : {&arguments.output, &arguments.report}) {
        if (std::ranges::any_of(in_use,
                                [&](const fs::path& path) { return is_same_file(path, *destination); })) {
            throw InputError(destination->string() +
                             ": this command also reads or writes that file; choose another name");
        }
        const char* content = precious_content(*destination, destination == &arguments.output);
        if (content != nullptr && !arguments.run.overwrite) {
            throw InputError(destination->string() + " would be replaced, and is among your " + content +
                             "; choose another name, or add --overwrite");
        }
        in_use.push_back(*destination);
    }
    if (!arguments.report.empty()) {
        require_writable(arguments.report);
    }
}

}  // namespace flawcast::cli
