#include "storage/json.hpp"

#include <nlohmann/json.hpp>

#include "storage/file_format.hpp"

namespace flawcast::storage {
namespace {

using Json = nlohmann::ordered_json;

void add_entry(Json& root, std::string_view path, const results::Value& value) {
    Json* node = &root;
    for (std::size_t slash = path.find('/'); slash != std::string_view::npos; slash = path.find('/')) {
        node = &(*node)[std::string(path.substr(0, slash))];
        path.remove_prefix(slash + 1);
    }
    std::visit([&](const auto& held) { (*node)[std::string(path)] = held; }, value);
}

}  // namespace

std::string to_json(const results::Tree& tree) {
    Json root = Json::object();
    root["format"] = format_name;
    root["format_version"] = format_version;
    // Attributes first, as they come back from a file, so that `show` prints what `run` did.
    for (const bool attributes : {true, false}) {
        for (const auto& [path, entry] : tree.entries()) {
            if (is_root_attribute(path, entry.value) == attributes && !entry.bulk &&
                !std::holds_alternative<Bytes>(entry.value)) {
                add_entry(root, path, entry.value);
            }
        }
    }
    Json& warnings = root["warnings"] = Json::array();
    for (const Warning& warning : tree.warnings()) {
        warnings.push_back({{"code", warning.code}, {"message", warning.message}});
    }
    // Escaping all but ASCII keeps control characters from the terminal, and suits any locale.
    return root.dump(2, ' ', true, Json::error_handler_t::replace) + '\n';
}

}  // namespace flawcast::storage
