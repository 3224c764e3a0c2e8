#include "study/transient/histories.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "results/names/study.hpp"
#include "study/transient/pairs.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using text::Dimension;

/// The file of histories, whose faults are recorded at the key `file`.
class HistoryFile {
public:
    explicit HistoryFile(const Table& table) : table_(table), file_(table.data_file("file")) {
        attempt([&](const text::DataTable& file) { read_times(file); });
    }

    /// After a fault, nothing can be said of what the file holds.
    bool is_faulty() const { return table_.has("file") && !file_; }
    bool has(std::string_view key) const { return file_ && file_->find_column(key); }

    /// A column is left out of rows in which it is empty, so histories with times of their own can share a
    /// file.
    std::optional<Pairs> read(std::string_view key, const PairsKind& kind) {
        Pairs pairs;
        attempt([&](const text::DataTable& file) {
            const std::size_t column = file.column(key);
            for (std::size_t row = 0; row < times_.size(); ++row) {
                if (!file.is_missing(row, column)) {
                    const double value = file.quantity(row, column, kind.dimension);
                    if (const auto rule = broken_rule(kind.sign, value)) {
                        throw InputError(fmt::format("{}: {}", file.place(row, column), *rule));
                    }
                    pairs.places.push_back(times_[row]);
                    pairs.values.emplace_back(value);
                }
            }
            if (pairs.places.empty()) {
                throw InputError(fmt::format("{} has no value of {}", text::printable(file.name()), key));
            }
        });
        return file_ ? std::optional(pairs) : std::nullopt;
    }

private:
    void attempt(const auto& work) {
        try {
            if (file_) {
                work(*file_);
            }
        } catch (const InputError& fault) {
            table_.error("file", fault.what());
            file_.reset();
        }
    }

    void read_times(const text::DataTable& file) {
        if (file.row_count() > most_history_rows) {
            throw InputError(
                fmt::format("{} has {} rows; the limit is {}, so keep only the event itself, or thin it",
                            text::printable(file.name()), file.row_count(), most_history_rows));
        }
        const std::size_t column = file.column("time");
        for (std::size_t row = 0; row < file.row_count(); ++row) {
            const double time = file.quantity(row, column, Dimension::event_time);
            if (time < 0 || (row > 0 && time <= times_.back())) {
                throw InputError(
                    fmt::format("{}: found {}; times must start at 0 or later, and rise from row to row",
                                file.place(row, column), text::in_quotes(file.cell(row, column))));
            }
            times_.push_back(time);
        }
    }

    Table table_;
    std::optional<text::DataTable> file_;
    std::vector<double> times_;
};

std::optional<Pairs> read_history(const Table& table, HistoryFile& file, std::string_view key,
                                  const PairsKind& kind, Need need) {
    std::optional<Pairs> in_file = file.has(key) ? file.read(key, kind) : std::nullopt;
    if (table.has(key) || !(in_file || file.is_faulty())) {
        if (in_file) {
            table.warn(key, codes::conflict, "the file has a column of it too, which is left unused");
        }
        return read_pairs(table, key, kind, need);
    }
    if (in_file) {
        const thermal::PiecewiseLinear curve = in_file->nominal(table);
        table.explain(
            key, fmt::format("{} rows of the file, from {} to {}, between {} and {}", in_file->places.size(),
                             table.shown(in_file->places.front(), kind.over),
                             table.shown(in_file->places.back(), kind.over),
                             table.shown(curve.least(), kind.dimension, key),
                             table.shown(curve.greatest(), kind.dimension, key)));
    }
    return in_file;
}

/// { to, rate }: one key then stands for the rate of cooling, which a sweep or a solve can vary.
thermal::PiecewiseLinear read_ramp(const Table& table, double from) {
    const auto to = fixed_value(table, "to", Dimension::temperature, Need::required, Sign::any);
    const auto rate = fixed_value(table, "rate", Dimension::temperature_rate, Need::required, Sign::positive);
    constexpr double seconds_per_hour = 3600;
    const double length = to && rate ? std::abs(*to - from) / *rate * seconds_per_hour : 0;
    return length > 0 ? thermal::PiecewiseLinear({{0, from}, {length, to.value_or(from)}}) : from;
}

}  // namespace

void read_histories(const Table& table, const fracture::Component& component, fracture::TransientSpec& spec) {
    HistoryFile file(table);
    thermal::Exposure& exposure = spec.exposure;
    const auto thermal_history = [&](std::string_view key, Dimension dimension, Sign sign) {
        const auto pairs =
            read_history(table, file, key, {Dimension::event_time, dimension, sign}, Need::required);
        return pairs ? pairs->nominal(table) : 0;
    };
    const bool is_ramp = table.has("fluid_temperature.to") || table.has("fluid_temperature.rate");
    exposure.fluid_temperature =
        is_ramp ? read_ramp(table.table("fluid_temperature"), exposure.initial_temperature)
                : thermal_history("fluid_temperature", Dimension::temperature, Sign::any);
    exposure.film_coefficient =
        thermal_history("film_coefficient", Dimension::film_coefficient, Sign::non_negative);

    for (std::size_t i = 0; i < fracture::load_kinds.size(); ++i) {
        const fracture::LoadKind& load = fracture::load_kinds[i];
        const auto pairs = read_history(
            table, file, load.key, {Dimension::event_time, load.dimension, Sign::any, true}, Need::optional);
        if (pairs && component.geometry && !component.geometry->takes(load)) {
            table.error(table.has(load.key) ? load.key : "file",
                        fmt::format("{} does not apply to {}; remove it, or give one of: {}", load.key,
                                    component.names.geometry, text::join(component.geometry->facts().loads)));
        } else if (pairs) {
            spec.loads[i] = {pairs->places, pairs->values, pairs->nominal(table)};
        }
    }
}

}  // namespace flawcast::study
