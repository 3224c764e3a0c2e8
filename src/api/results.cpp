#include "flawcast/results.hpp"

#include <stdexcept>

#include "api/access.hpp"
#include "report/html_report.hpp"
#include "report/summary.hpp"
#include "report/topics/headline.hpp"
#include "results/names/answer.hpp"
#include "storage/csv_export.hpp"
#include "storage/hdf5.hpp"
#include "storage/json.hpp"
#include "storage/replace_file.hpp"
#include "text/strings.hpp"

namespace flawcast {
namespace {

/// Another program may have removed or reshaped entries of the file that the results came from.
template <class Form>
Form present(Form (*render)(const results::Tree&), const results::Tree& tree) {
    try {
        return render(tree);
    } catch (const std::out_of_range& fault) {
        throw InputError("the results are incomplete or have been altered: " + text::printable(fault.what()));
    }
}

template <class T>
bool holds_one_or_many(const results::Value& value) {
    return std::holds_alternative<T>(value) || std::holds_alternative<std::vector<T>>(value);
}

}  // namespace

Results::Results() : state_(std::make_shared<const State>()) {}

Results Results::load(const std::filesystem::path& path) { return Access::wrap(storage::read_hdf5(path)); }

void Results::save(const std::filesystem::path& path) const { storage::write_hdf5(state_->tree, path); }

void Results::save_html(const std::filesystem::path& path) const { storage::replace_file(path, html()); }

std::vector<ResultEntry> Results::entries() const {
    using Kind = ResultEntry::Kind;
    std::vector<ResultEntry> listed;
    for (const auto& [path, entry] : state_->tree.entries()) {
        if (std::holds_alternative<Bytes>(entry.value)) {
            continue;
        }
        const Kind kind = holds_one_or_many<double>(entry.value)         ? Kind::number
                          : holds_one_or_many<std::int64_t>(entry.value) ? Kind::integer
                                                                         : Kind::text;
        const std::string axis = entry.axis.empty() ? "index" : entry.axis;
        listed.push_back({path, kind, entry.units, results::is_array(entry.value) ? axis : ""});
    }
    return listed;
}

bool Results::contains(const std::string& path) const { return state_->tree.contains(path); }

double Results::number(const std::string& path) const { return state_->tree.number(path); }

std::vector<double> Results::numbers(const std::string& path) const { return state_->tree.numbers(path); }

std::vector<std::int64_t> Results::integers(const std::string& path) const {
    const results::Entry* const entry = state_->tree.find(path);
    if (entry == nullptr || !holds_one_or_many<std::int64_t>(entry->value)) {
        throw std::out_of_range("the results have no integers at " + path);
    }
    const auto* const one = std::get_if<std::int64_t>(&entry->value);
    return one != nullptr ? std::vector{*one} : std::get<std::vector<std::int64_t>>(entry->value);
}

std::string Results::text(const std::string& path) const { return state_->tree.text(path); }

std::vector<std::string> Results::texts(const std::string& path) const { return state_->tree.texts(path); }

std::vector<Warning> Results::warnings() const {
    std::vector<Warning> warnings;
    for (const Warning& warning : state_->tree.warnings()) {
        warnings.push_back({text::printable(warning.code), text::printable(warning.message)});
    }
    return warnings;
}

std::string Results::json() const { return storage::to_json(state_->tree); }

std::string Results::csv(const std::string& group) const { return storage::to_csv(state_->tree, group); }

Headline Results::headline() const {
    if (!contains(paths::pf)) {
        throw InputError("only the results of `run`, `plan` and `merge` have a headline");
    }
    const report::Headline words = present(report::headline_of, state_->tree);
    const report::Ruling ruling = words.ruling.value_or(report::Ruling{});
    Headline shown{words.subject, words.value, words.certainty, words.partial, ruling.title, ruling.reason};
    for (const std::vector<std::string>& row : words.facts.rows) {
        if (row.size() > 1) {
            shown.facts.emplace_back(row[0], row[1]);
        }
    }
    return shown;
}

std::string Results::summary() const { return present(report::summary, state_->tree); }

std::string Results::html() const { return present(report::html_report, state_->tree); }

void require_writable(const std::filesystem::path& path) { storage::require_writable(path); }

}  // namespace flawcast
