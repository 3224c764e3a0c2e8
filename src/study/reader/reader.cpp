#include "study/reader/reader.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "results/names/study.hpp"
#include "study/reader/data_cache.hpp"
#include "study/reader/overrides.hpp"
#include "study/reader/toml_parser.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// In the file's order, each once; those without a line come last.
std::vector<Fault> tidied(std::vector<Fault> faults) {
    std::stable_sort(faults.begin(), faults.end(), [](const Fault& a, const Fault& b) {
        return a.line != 0 && (b.line == 0 || a.line < b.line);
    });
    std::set<std::pair<std::string, std::string>> seen;
    std::erase_if(faults, [&](const Fault& fault) { return !seen.emplace(fault.key, fault.message).second; });
    return faults;
}

/// Every row of a register is read from the same text, so each thread keeps the last that it parsed.
Node parsed(const Source& source) {
    thread_local std::optional<std::pair<std::string, Node>> last;
    if (!last || last->first != source.text) {
        last.emplace(source.text, parse_toml(source.text, source.name));
    }
    return last->second;
}

}  // namespace

Reader::Reader(Source source)
    : source_(std::move(source)), root_(parsed(source_)), faults_(apply_overrides(source_.overrides, root_)) {
    if (!source_.cache) {
        source_.cache = std::make_shared<DataCache>();
    }
}

Fault Reader::fault_at(const std::string& key, std::string message) {
    std::string_view path = key;
    const Node* node = root_.find(path);
    while (node == nullptr) {
        const std::size_t dot = path.rfind('.');
        path = path.substr(0, dot == std::string_view::npos ? 0 : dot);
        node = root_.find(path);
    }
    Fault fault{source_.name, key, std::move(message), false, node->line};
    if (node->override_index) {
        fault.place = source_.overrides[*node->override_index].origin;
    } else if (node->line > 0) {
        fault.place += ":" + std::to_string(node->line);
    }
    return fault;
}

// A warning is part of the results, so it names neither the file nor the line: those may differ between two
// runs of one study.
void Reader::warn(const std::string& key, const std::string& code, const std::string& message) {
    Warning warning{code, key.empty() ? message : key + ": " + message};
    if (const Node* node = root_.find(key); node != nullptr && node->override_index) {
        if (const std::string& origin = source_.overrides[*node->override_index].origin;
            !origin.starts_with("--")) {
            warning.message.insert(0, origin + ": ");
        }
    }
    warnings_.push_back({key, std::move(warning)});
}

void Reader::leave_out(const std::string& key) {
    std::erase_if(root_.children, [&](const Node& node) { return node.key == key; });
    excuse(key);
}

std::string Reader::mend_for_unknown(const Node& node, const std::string& table) const {
    std::vector<std::string_view> known;
    std::string elsewhere;
    for (const auto& [path, key] : asked_) {
        if (key == node.key) {
            // A key written after a [table] lands in it, wherever it was meant to go.
            if (path != table && path.find('.') == std::string::npos && elsewhere.empty()) {
                elsewhere = path.empty() ? "at the top, before the first [table]" : "in [" + path + "]";
            }
        } else if (path == table && known.size() < limits::keys_in_table &&
                   key.find('.') == std::string::npos &&
                   std::find(known.begin(), known.end(), key) == known.end()) {
            known.emplace_back(key);
        }
    }
    if (!elsewhere.empty() && table.find('.') == std::string::npos) {
        const auto close = text::nearest(node.key, known);
        return fmt::format("does it belong {}{}?", elsewhere,
                           close ? ", or did you mean " + text::in_quotes(*close) : "");
    }
    return text::suggestion(node.key, known);
}

void Reader::check_keys(const Node& table, const std::string& path) {
    constexpr std::size_t most_faults = 200;
    for (const Node& node : table.children) {
        if (node.use == Node::Use::accepted || faults_.size() >= most_faults) {
            continue;
        }
        const std::string key = dotted(path, node.key);
        if (node.use == Node::Use::opened) {
            check_keys(node, key);
        } else if (node.use == Node::Use::looked_at) {
            warn(key, codes::unused, "has no effect in this study");
        } else if (table.kind == Node::Kind::list) {
            faults_.push_back(fault_at(key, "the list has too many entries; remove this one"));
        } else {
            faults_.push_back(fault_at(key, "unknown key; " + mend_for_unknown(node, path)));
            faults_.back().unknown = true;
        }
    }
}

void Reader::finish(Study& study) {
    check_keys(root_, "");
    study.inputs = inputs_.finish();
    if (!faults_.empty()) {
        throw StudyError(tidied(std::move(faults_)));
    }
    account_for_tables();
    std::set<std::string> seen;
    for (PlacedWarning& placed : warnings_) {
        const bool used_after_all =
            placed.warning.code == codes::unused && inputs_.is_referred_to(placed.key);
        if (!used_after_all && seen.insert(placed.warning.message).second) {
            study.warnings.push_back(std::move(placed.warning));
        }
    }
    study.dimensions = std::move(dimensions_);
    study.statements = std::move(statements_);
    study.source = std::move(source_);
}

}  // namespace flawcast::study
