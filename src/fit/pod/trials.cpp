#include "fit/pod/trials.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/limits.hpp"
#include "text/tables/flags.hpp"
#include "text/tables/tallies.hpp"

namespace flawcast::fit {
namespace {

struct TrialColumns {
    std::size_t hit = 0;
    /// The hits are counts, out of these or beside these.
    std::optional<std::size_t> trials;
    std::optional<std::size_t> misses;
    /// Each row is this many equal trials.
    std::optional<std::size_t> repeats;
};

struct Outcomes {
    double hits = 0;
    double misses = 0;
};

bool read_hit(const text::DataTable& file, std::size_t row, std::size_t column) {
    const std::string& cell = file.cell(row, column);
    const std::string word = text::stem_of(cell);
    if (text::is_one_of(word, {"hit", "h", "found", "detected", "miss", "m", "missed", "notfound",
                               "notdetected", "nd"})) {
        return text::is_one_of(word, {"hit", "h", "found", "detected"});
    }
    // A cross marks a hit in some tables and a miss in others.
    const std::optional<bool> yes = word == "x" ? std::nullopt : text::yes_or_no(cell);
    if (!yes) {
        throw InputError(fmt::format("{}: found {}; write 1 or 0, yes or no, or hit or miss",
                                     file.place(row, column), text::in_quotes(cell)));
    }
    // Under "Missed" or "Not detected", a yes is a miss.
    const text::Column& headed = file.columns()[column];
    return *yes != (headed.is_called({"miss", "missed", "undetected"}) || headed.stem.starts_with("not"));
}

Outcomes read_outcomes(const text::DataTable& file, std::size_t row, const TrialColumns& columns) {
    if (!columns.trials && !columns.misses) {
        const double times = columns.repeats ? text::tally_of(file, row, *columns.repeats) : 1;
        return read_hit(file, row, columns.hit) ? Outcomes{times, 0} : Outcomes{0, times};
    }
    const double hits = text::tally_of(file, row, columns.hit);
    const double misses = columns.trials ? text::tally_of(file, row, *columns.trials) - hits
                                         : text::tally_of(file, row, *columns.misses);
    if (misses < 0) {
        throw InputError(file.place(row, columns.hit) + ": there are more hits than trials");
    }
    return {hits, misses};
}

TrialColumns trial_columns(const text::DataTable& file, std::size_t hit) {
    const auto counted = [&](text::Words stems) {
        return only_column(file, [&](std::size_t column) {
            return file.columns()[column].is_called(stems) && file.holds_numbers(column) &&
                   file.holds_numbers(hit) && !file.numbers_the_rows(column);
        });
    };
    TrialColumns columns{hit,
                         counted({"trials", "inspections", "attempts", "opportunities", "total", "inspected",
                                  "numberoftrials", "nooftrials", "ntrials"}),
                         counted({"misses", "missed", "numbermissed"})};
    if (!columns.trials && !columns.misses) {
        // Beside counts of hits, a column headed "n" or "count" is that of the trials.
        const bool hits_are_flags = !file.holds_numbers(hit) || text::holds_flags(file, hit);
        columns.trials = hits_are_flags ? std::nullopt : counted({"n", "count", "number"});
        columns.repeats = hits_are_flags ? text::column_of_tallies(file, hit) : std::nullopt;
    }
    return columns;
}

}  // namespace

TrialData read_trials(const text::DataTable& file, const PodFitOptions& options) {
    ignore_columns(file, options.ignore);
    const std::size_t hit =
        choose_column(file, options.hit, "--hit", column_about(file, {"hit", "found", "detect"}));
    std::optional<std::size_t> sizes = column_about(file, {"size", "length", "depth"});
    sizes = sizes ? sizes : only_column(file, [&](std::size_t column) {
        return has_unit_of(file, column, text::Dimension::length);
    });
    TrialData data{.size = measure_of(file, choose_column(file, options.size, "--size", sizes), options.unit,
                                      "--unit", text::Dimension::length)};
    const double share = file.columns()[data.size.column].share_of_size();
    const TrialColumns columns = trial_columns(file, hit);
    read_rows(file, [&](std::size_t row) {
        if (file.is_missing(row, data.size.column) || file.is_missing(row, hit)) {
            return;
        }
        const double size = share * data.size.read(file, row);
        const Outcomes outcomes = read_outcomes(file, row, columns);
        if (size == 0 && outcomes.hits == 0) {
            return;  // There is no crack and no call, which says nothing about the curve.
        }
        if (size <= 0) {
            throw InputError(file.place(row, data.size.column) +
                             ": a crack's size must be above 0; leave out false calls, which have no crack");
        }
        if (outcomes.hits + outcomes.misses + static_cast<double>(data.trials.size()) > limits::csv_rows) {
            throw InputError(fmt::format("{}: there are more than {} trials, which is the limit",
                                         file.place(row), limits::csv_rows));
        }
        data.trials.insert(data.trials.end(), static_cast<std::size_t>(outcomes.hits),
                           {std::log(size), true});
        data.trials.insert(data.trials.end(), static_cast<std::size_t>(outcomes.misses),
                           {std::log(size), false});
        ++data.rows_used;
    });
    std::sort(data.trials.begin(), data.trials.end(), [](const Trial& a, const Trial& b) {
        return std::tie(a.log_size, a.hit) < std::tie(b.log_size, b.hit);
    });
    return data;
}

}  // namespace flawcast::fit
