#include "study/cases/register_section.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "study/cases/case_checker.hpp"
#include "study/cases/register_columns.hpp"
#include "study/reader/reader.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

std::vector<Override> changes_of(const std::vector<std::string>& keys, const Register::Row& row) {
    std::vector<Override> changes;
    changes.reserve(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
        changes.push_back({keys[i], row.values[i], "[register]"});
    }
    return changes;
}

void read_class_limits(const Table& section, std::string_view key, ClassLimits& limits) {
    const Table list = section.list(key);
    if (!list.exists()) {
        return;
    }
    const std::size_t errors = section.error_count();
    std::vector<double> values;
    for (const std::string& index : list.keys()) {
        values.push_back(
            list.constant(index, text::Dimension::none, Need::required, Sign::positive).value_or(0));
    }
    const bool rising =
        std::adjacent_find(values.begin(), values.end(), std::greater_equal<>()) == values.end();
    if (values.size() == limits.size() && rising) {
        std::copy(values.begin(), values.end(), limits.begin());
    } else if (section.error_count() == errors) {
        section.error(key, "give four rising numbers: the upper limits of the first four of five classes");
    }
}

/// Reads the rows one by one, each as a whole study.
class RowReader {
public:
    RowReader(const text::DataTable& file, RegisterColumns columns, CaseChecker& checker)
        : file_(file), columns_(std::move(columns)), checker_(checker) {}

    Register::Row read(std::size_t row, double usual_consequence);

    const std::vector<std::string>& keys() const { return columns_.keys; }
    /// One that many rows share is spelt out for the first few, and then lists the lines of the rest.
    std::vector<Fault> faults() const;

private:
    struct Repeats {
        std::size_t count = 0;
        std::string later_lines;
    };

    void refuse(std::size_t row, std::size_t column, const std::string& key, const std::string& message);
    void read_id(std::size_t row);
    double read_consequence(std::size_t row, double usual);
    /// The CSV reader's messages begin with their place.
    void refuse_cell(std::size_t row, std::size_t column, const InputError& fault);

    static constexpr std::size_t most_spelt_out = 3;

    const text::DataTable& file_;
    RegisterColumns columns_;
    CaseChecker& checker_;
    std::map<std::string, std::size_t> line_of_id_;
    std::vector<Fault> faults_;
    /// By column, key and message.
    std::map<std::tuple<std::size_t, std::string, std::string>, Repeats> repeats_;
};

void RowReader::refuse(std::size_t row, std::size_t column, const std::string& key,
                       const std::string& message) {
    Repeats& repeats = repeats_[{column, key, message}];
    if (++repeats.count <= most_spelt_out) {
        faults_.push_back({file_.place(row, column), key, message});
    } else if (repeats.later_lines.size() < 200) {
        repeats.later_lines += fmt::format("{}{}", repeats.later_lines.empty() ? "" : ", ", file_.line(row));
    } else if (!repeats.later_lines.ends_with("...")) {
        repeats.later_lines += ", ...";
    }
}

void RowReader::refuse_cell(std::size_t row, std::size_t column, const InputError& fault) {
    const std::string_view message = fault.what();
    const std::string place = file_.place(row, column) + ": ";
    refuse(row, column, "", std::string(message.substr(message.starts_with(place) ? place.size() : 0)));
}

std::vector<Fault> RowReader::faults() const {
    std::vector<Fault> all = faults_;
    for (const auto& [fault, repeats] : repeats_) {
        if (repeats.count > most_spelt_out) {
            const auto& [column, key, message] = fault;
            all.push_back({fmt::format("{}, column {}", file_.name(), file_.columns()[column].name), key,
                           fmt::format("{} (also on line {}; {} rows in all)", message, repeats.later_lines,
                                       repeats.count)});
        }
    }
    return all;
}

void RowReader::read_id(std::size_t row) {
    const std::string& id = file_.cell(row, columns_.id);
    const auto [first, is_new] = line_of_id_.emplace(id, file_.line(row));
    if (id.empty()) {
        refuse(row, columns_.id, "", "the cell is empty; give every component an id");
    } else if (!is_new) {
        refuse(row, columns_.id, "",
               fmt::format("{} is also the id on line {}; give every component its own", text::in_quotes(id),
                           first->second));
    }
}

double RowReader::read_consequence(std::size_t row, double usual) {
    if (!columns_.consequence) {
        return usual;
    }
    const std::size_t column = *columns_.consequence;
    try {
        const double consequence = file_.cell(row, column).empty() ? usual : file_.number(row, column);
        if (consequence < 0) {
            refuse(row, column, "", fmt::format("found {}; a consequence must not be negative", consequence));
        }
        return consequence;
    } catch (const InputError& fault) {
        refuse_cell(row, column, fault);
        return undefined;
    }
}

Register::Row RowReader::read(std::size_t row, double usual_consequence) {
    read_id(row);
    Register::Row read{file_.cell(row, columns_.id), read_consequence(row, usual_consequence), {}};
    read.values.reserve(columns_.keys.size());
    for (const std::size_t column : columns_.of_key) {
        try {
            read.values.push_back(register_value(file_, row, column));
        } catch (const InputError& fault) {
            refuse_cell(row, column, fault);
            return read;
        }
    }
    for (const CaseFault& found : checker_.check(read.id, changes_of(columns_.keys, read))) {
        const std::size_t column = found.change ? columns_.of_key[*found.change] : columns_.id;
        const std::string key =
            found.change && columns_.keys[*found.change] == found.fault.key ? "" : found.fault.key;
        if (!found.is_unknown_key()) {
            refuse(row, column, key, found.fault.message);
            continue;
        }
        const std::string message = found.fault.message + " (list a column of notes under register.ignore)";
        if (!repeats_.contains({column, key, message})) {
            refuse(row, column, key, message);
        }
    }
    return read;
}

/// Returns the faults of the rows. Those of the file as a whole are recorded at its key.
std::vector<Fault> read_components(Reader& reader, const Table& section, CaseChecker& checker,
                                   Register& plant) {
    const double usual_consequence =
        section.constant("consequence", text::Dimension::none, Need::optional, Sign::non_negative)
            .value_or(undefined);
    std::vector<std::string> ignored;
    const Table ignore = section.list("ignore");
    for (const std::string& index : ignore.keys()) {
        ignored.push_back(ignore.text(index).value_or(""));
    }
    const std::optional<text::DataTable> file = section.data_file("file", Need::required);
    if (!file) {
        return {};
    }
    if (file->row_count() == 0 || file->row_count() > limits::register_rows) {
        section.error("file", fmt::format("{} has {} rows under its header; give 1 to {}", file->name(),
                                          file->row_count(), limits::register_rows));
        return {};
    }
    try {
        RowReader rows(*file, register_columns(*file, ignored, reader), checker);
        plant.keys = rows.keys();
        plant.rows.reserve(file->row_count());
        for (std::size_t row = 0; row < file->row_count(); ++row) {
            plant.rows.push_back(rows.read(row, usual_consequence));
        }
        return rows.faults();
    } catch (const InputError& fault) {
        section.error("file", fault.what());
        return {};
    }
}

void check_consequences(const Register& plant, std::vector<Warning>& warnings) {
    const auto lacks_one = [](const Register::Row& row) { return std::isnan(row.consequence); };
    if (std::all_of(plant.rows.begin(), plant.rows.end(), lacks_one)) {
        return;
    }
    const Warning warning{
        "no_consequence",
        "there is no consequence, so no risk; the rank is as for the largest consequence in the "
        "register. Fill in the cell, or give register.consequence."};
    CaseWarnings lacking("component");
    for (const Register::Row& row : plant.rows) {
        lacking.add(row.id, std::vector<Warning>(lacks_one(row) ? 1 : 0, warning));
    }
    const std::vector<Warning> gathered = lacking.gathered();
    warnings.insert(warnings.end(), gathered.begin(), gathered.end());
}

Source without_file(Source source, const std::string& name) {
    source.files.erase(name);
    return source;
}

}  // namespace

Source Register::component(std::size_t row) const { return changed(base, changes_of(keys, rows[row])); }

Study read_register(Reader& reader) {
    const Table section = reader.root().table("register");
    const std::string file = section.is_text("file") ? section.text("file").value_or("") : "";
    CaseChecker checker(without_file(reader.source(), file), "component");
    Register plant;
    read_class_limits(section, "likelihood_limits", plant.likelihood_limits);
    read_class_limits(section, "consequence_limits", plant.consequence_limits);
    std::vector<Fault> row_faults = read_components(reader, section, checker, plant);
    Source source = finish_section(reader, checker, std::move(row_faults));

    // The study itself is only a template, so its warnings count only where rows inherit them.
    std::vector<Warning> warnings = checker.warnings();
    check_consequences(plant, warnings);
    Study study = std::move(checker).finish(std::move(source));
    study.warnings = std::move(warnings);
    plant.base = without_file(study.source, file);
    study.plant_register = std::make_shared<const Register>(std::move(plant));
    return study;
}

}  // namespace flawcast::study
