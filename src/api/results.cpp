#include "flawcast/results.hpp"

#include <stdexcept>

#include "api/access.hpp"
#include "report/html_report.hpp"
#include "report/summary.hpp"
#include "storage/csv_export.hpp"
#include "storage/hdf5.hpp"
#include "storage/json.hpp"
#include "storage/replace_file.hpp"
#include "text/strings.hpp"

namespace flawcast {
namespace {

/// Another program may have removed or reshaped entries of the file that the results came from.
std::string present(std::string (*render)(const results::Tree&), const results::Tree& tree) {
    try {
        return render(tree);
    } catch (const std::out_of_range& fault) {
        throw InputError("the results are incomplete or have been altered: " + text::printable(fault.what()));
    }
}

}  // namespace

Results::Results() : state_(std::make_shared<const State>()) {}

Results Results::load(const std::filesystem::path& path) { return Access::wrap(storage::read_hdf5(path)); }

void Results::save(const std::filesystem::path& path) const { storage::write_hdf5(state_->tree, path); }

void Results::save_html(const std::filesystem::path& path) const { storage::replace_file(path, html()); }

bool Results::contains(const std::string& path) const { return state_->tree.contains(path); }

double Results::number(const std::string& path) const { return state_->tree.number(path); }

std::vector<double> Results::numbers(const std::string& path) const { return state_->tree.numbers(path); }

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

std::string Results::summary() const { return present(report::summary, state_->tree); }

std::string Results::html() const { return present(report::html_report, state_->tree); }

void require_writable(const std::filesystem::path& path) { storage::require_writable(path); }

}  // namespace flawcast
