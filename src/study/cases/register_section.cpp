#include "study/cases/register_section.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "results/names/cases.hpp"
#include "results/names/study.hpp"
#include "study/cases/register_rows.hpp"
#include "study/cases/segments.hpp"
#include "study/cases/selected_row.hpp"
#include "study/reader/reader.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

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

struct RegisterFile {
    text::DataTable table;
    RegisterColumns columns;
};

/// Nothing after a fault, which is recorded.
std::optional<RegisterFile> open_register(const Table& section) {
    const std::optional<text::DataTable> file =
        section.data_file("file", Need::required, text::RowKind::components);
    if (file && (file->row_count() == 0 || file->row_count() > limits::register_rows)) {
        section.error("file", fmt::format("{} has {} rows under its header; give 1 to {}", file->name(),
                                          file->row_count(), limits::register_rows));
    } else if (const auto columns = file ? register_columns(section, *file) : std::nullopt) {
        return RegisterFile{*file, *columns};
    }
    section.toml("columns");
    return std::nullopt;
}

void read_segments(const Table& root, const RegisterFile* file, Register& plant) {
    const Table section = root.table("register");
    const bool is_per_length = has_target_per_length(root);
    const std::optional<double> length = read_segment_length(root);
    if (file == nullptr) {
        return;
    }
    plant.has_positions = file->columns.position.has_value();
    plant.has_groups = file->columns.group.has_value();
    if ((length || is_per_length) && !plant.has_positions) {
        root.error(length ? "register.segment_length" : "plan.target",
                   "needs the position of each row; head that column \"position\", or name it under "
                   "[register.columns]");
    }
    plant.segment_length = length.value_or(is_per_length ? usual_segment_length : undefined);
    if (is_per_length) {
        plant.target_per_km =
            root.constant("plan.target", text::Dimension::frequency_per_distance).value_or(undefined);
    }
    if (is_per_length && !length) {
        section.explain("segment_length", "1 km, by default");
    }
}

/// A depth of 0.25 under the heading "%" is most likely a quarter, and would be taken for a hundredth of
/// that.
void check_percentages(const Table& section, const RegisterFile& file, const Register& plant) {
    for (std::size_t i = 0; i < plant.keys.size(); ++i) {
        const auto is_under_one = [&](const Register::Row& row) {
            return i >= row.values.size() || row.values[i].empty() ||
                   (row.values[i].starts_with("0.") && row.values[i].ends_with(" %"));
        };
        const bool is_depth = text::is_one_of(
            plant.keys[i], {"crack.size", "crack.size.value", "crack.size.mean", "crack.size.median"});
        const bool has_any = std::any_of(plant.rows.begin(), plant.rows.end(), [&](const Register::Row& row) {
            return i < row.values.size() && !row.values[i].empty();
        });
        if (is_depth && has_any && std::all_of(plant.rows.begin(), plant.rows.end(), is_under_one)) {
            section.warn("file", codes::conflict,
                         file.table.column_place(file.columns.of_key[i].index) +
                             " is in per cent, and every depth is under 1 %. If they are fractions of the "
                             "wall, multiply them by 100.");
        }
    }
}

/// Returns the faults of the rows.
std::vector<Fault> read_rows(const Table& section, const RegisterFile& file, double usual_consequence,
                             CaseChecker& checker, Register& plant) {
    RowReader rows(file.table, file.columns, checker, usual_consequence);
    plant.keys = file.columns.keys;
    for (const std::size_t column : file.columns.notes) {
        const text::Column& headed = file.table.columns()[column];
        plant.note_headings.push_back(headed.heading.empty() ? headed.label(false) : headed.heading);
    }
    plant.rows.reserve(file.table.row_count());
    for (std::size_t row = 0; row < file.table.row_count(); ++row) {
        plant.rows.push_back(rows.read(row));
    }
    check_percentages(section, file, plant);
    section.explain("file", fmt::format("{}: {} rows{}", file.table.name(), plant.rows.size(),
                                        plant.note_headings.empty()
                                            ? ""
                                            : ", with the notes " + text::short_list(plant.note_headings)));
    return rows.faults();
}

/// Returns the consequence of a row that gives none.
double read_risk_keys(const Table& section, Register& plant) {
    read_class_limits(section, "likelihood_limits", plant.likelihood_limits);
    read_class_limits(section, "consequence_limits", plant.consequence_limits);
    return section.constant("consequence", text::Dimension::none, Need::optional, Sign::non_negative)
        .value_or(undefined);
}

std::optional<std::size_t> row_called(const Table& section, const RegisterFile& file) {
    const std::string id(text::trim(section.label("row").value_or("")));
    std::vector<std::string_view> ids;
    ids.reserve(file.table.row_count());
    for (std::size_t row = 0; row < file.table.row_count(); ++row) {
        ids.emplace_back(file.table.peek(row, file.columns.id.index));
    }
    const auto rows = std::count(ids.begin(), ids.end(), id);
    if (rows == 1) {
        return std::find(ids.begin(), ids.end(), id) - ids.begin();
    }
    section.error("row", rows > 1 ? fmt::format("{} rows of {} have the id {}; give each its own", rows,
                                                file.table.name(), text::in_quotes(id))
                                  : fmt::format("{} has no row with the id {}; {}", file.table.name(),
                                                text::in_quotes(id), text::suggestion(id, ids)));
    return std::nullopt;
}

void check_consequences(const Register& plant, std::vector<Warning>& warnings) {
    const auto lacks_one = [](const Register::Row& row) { return std::isnan(row.consequence); };
    if (std::all_of(plant.rows.begin(), plant.rows.end(), lacks_one)) {
        return;
    }
    const Warning warning{
        codes::no_consequence,
        "there is no consequence, so no risk; the rank is as for the largest consequence in the "
        "register. Fill in the cell, or give register.consequence."};
    CaseWarnings lacking("component");
    for (const Register::Row& row : plant.rows) {
        lacking.add(row.id, std::vector<Warning>(lacks_one(row) ? 1 : 0, warning));
    }
    const std::vector<Warning> gathered = lacking.gathered();
    warnings.insert(warnings.end(), gathered.begin(), gathered.end());
}

Source without_file(Source source, const std::string& entry) {
    source.files.erase(entry);
    return source;
}

}  // namespace

Source Register::component(std::size_t row) const { return changed(base, changes_of(keys, rows.at(row))); }

std::int64_t Register::segment_of(const Row& row) const {
    FLAWCAST_EXPECT(segment_length > 0 && row.position >= 0);
    constexpr double rounding = 1e-9;
    constexpr double most_segments = 1e15;
    return static_cast<std::int64_t>(std::min(row.position / segment_length + rounding, most_segments));
}

Study read_register(Reader& reader) {
    const Table section = reader.root().table("register");
    const std::string entry = section.is_text("file") ? part_of_file(section.text("file").value_or(""),
                                                                     section.label("sheet").value_or(""))
                                                      : "";
    CaseChecker checker(without_file(reader.source(), entry), "component");
    Register plant;
    const double usual_consequence = read_risk_keys(section, plant);
    const std::optional<RegisterFile> file = open_register(section);
    read_segments(reader.root(), file ? &*file : nullptr, plant);
    std::vector<Fault> row_faults =
        file ? read_rows(section, *file, usual_consequence, checker, plant) : std::vector<Fault>{};
    Study own = finished_section(reader, checker.faults(), std::move(row_faults));

    // The study itself is only a template, so its warnings count only where rows inherit them.
    std::vector<Warning> warnings = std::move(own.warnings);
    const std::vector<Warning> of_rows = checker.warnings();
    warnings.insert(warnings.end(), of_rows.begin(), of_rows.end());
    check_consequences(plant, warnings);
    Study study = std::move(checker).finish(std::move(own.source));
    study.warnings = std::move(warnings);
    std::copy_if(own.statements.begin(), own.statements.end(), std::back_inserter(study.statements),
                 [](const Statement& each) { return each.key.starts_with("register."); });
    plant.base = without_file(study.source, entry);
    study.plant_register = std::make_shared<const Register>(std::move(plant));
    return study;
}

Source source_of_row(Reader& reader) {
    const Table section = reader.root().table("register");
    if (section.keys().size() == 1) {
        section.error("row", "the study has no [register] to take a row from");
        throw StudyError(reader.faults());
    }
    Register plant;
    read_risk_keys(section, plant);
    read_segment_length(reader.root());
    const std::optional<RegisterFile> file = open_register(section);
    const std::optional<std::size_t> row = file ? row_called(section, *file) : std::nullopt;
    std::vector<Override> changes;
    for (std::size_t i = 0; file && row && i < file->columns.keys.size(); ++i) {
        const RegisterColumn& column = file->columns.of_key[i];
        try {
            changes.push_back({file->columns.keys[i], column.value(file->table, *row),
                               "--row: " + file->table.place(*row, column.index)});
        } catch (const InputError& fault) {
            section.error("file", fault.what());
        }
    }
    return with_cells(finished_section(reader, {}, {}).source, changes);
}

}  // namespace flawcast::study
