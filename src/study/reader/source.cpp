#include "study/reader/source.hpp"

#include "results/names/study.hpp"
#include "study/reader/overrides.hpp"
#include "study/reader/toml_parser.hpp"
#include "text/encoding.hpp"
#include "text/file.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

void flatten_into(const Node& node, const std::string& path, std::map<std::string, std::string>& values) {
    for (const Node& child : node.children) {
        if (child.children.empty()) {
            values[dotted(path, child.key)] = child.toml();
        } else {
            flatten_into(child, dotted(path, child.key), values);
        }
    }
}

/// No file on Windows, where most data come from, can have a bar in its name.
constexpr std::string_view part_mark = " | ";

}  // namespace

std::string part_of_file(const std::string& file, const std::string& part) {
    return part.empty() ? file : file + std::string(part_mark) + part;
}

std::filesystem::path Source::path_of(const std::string& entry) const {
    const std::filesystem::path file = entry.substr(0, entry.find(part_mark));
    return folder == "." ? file : folder / file;
}

Source load_source(const std::filesystem::path& path) {
    Source source;
    source.name = path.string();
    source.text = text::decode(text::read_file(path, limits::study_bytes), text::printable(source.name));
    source.folder = path.has_parent_path() ? path.parent_path() : ".";
    return source;
}

std::map<std::string, std::string> flattened(const Source& source) {
    Node root = parse_toml(source.text, source.name);
    if (std::vector<Fault> faults = apply_overrides(source.overrides, root); !faults.empty()) {
        throw StudyError(std::move(faults));
    }
    std::map<std::string, std::string> values;
    flatten_into(root, "", values);
    return values;
}

void store_source(const Source& source, results::Tree& tree) {
    // Without its folder, so that results do not depend on where the study was run from.
    tree.set(paths::study::name, {std::filesystem::path(source.name).filename().string()});
    tree.set(paths::study::text, {source.text});
    std::vector<std::string> overrides;
    overrides.reserve(source.overrides.size());
    for (const Override& change : source.overrides) {
        overrides.push_back(change.key + "=" + change.value);
    }
    tree.set(paths::study::overrides, {.value = std::move(overrides), .axis = "override"});
    std::size_t index = 0;
    for (const auto& [name, content] : source.files) {
        const std::string group = results::join(paths::study::files, std::to_string(index++));
        tree.set(results::join(group, paths::study::file_name), {name});
        tree.set(results::join(group, paths::study::file_content), {.value = content, .bulk = true});
    }
}

Source stored_source(const results::Tree& tree) {
    try {
        Source source;
        source.name = tree.text(paths::study::name);
        source.text = tree.text(paths::study::text);
        for (const std::string& change : tree.texts(paths::study::overrides)) {
            const std::size_t equals = change.find('=');
            source.overrides.push_back({change.substr(0, equals), change.substr(equals + 1)});
        }
        for (const std::string& index : tree.children(paths::study::files)) {
            const std::string group = results::join(paths::study::files, index);
            source.files[tree.text(results::join(group, paths::study::file_name))] =
                tree.text(results::join(group, paths::study::file_content));
        }
        return source;
    } catch (const std::out_of_range&) {
        throw InputError("the results do not hold the study that they came from");
    }
}

}  // namespace flawcast::study
