#include "fit/distribution/censoring.hpp"

#include <fmt/format.h>

#include "fit/columns.hpp"
#include "flawcast/error.hpp"
#include "text/tables/flags.hpp"

namespace flawcast::fit {
namespace {

/// For a word that says by itself whether a test gave only a bound.
std::optional<bool> says_censored(std::string_view cell) {
    const std::string word = text::stem_of(cell);
    if (text::is_one_of(word, {"censored", "runout", "ro", "suspended", "suspension", "survived", "survivor",
                               "unbroken", "unfailed", "nofailure", "notfailed", "nobreak", "invalid",
                               "notvalid", "rightcensored"})) {
        return true;
    }
    if (text::is_one_of(word, {"measured", "uncensored", "exact", "observed", "failure", "failed", "fail",
                               "broke", "broken", "fracture", "fractured", "cleavage", "valid"})) {
        return false;
    }
    return std::nullopt;
}

bool heads_measured_values(const text::Column& column) {
    const bool is_negated =
        column.mentions({"invalid", "notvalid", "nofail", "notfail", "unfail", "unbroken"});
    return !is_negated && (column.mentions({"valid", "uncensor", "notcensor"}) ||
                           column.is_called({"failed", "failure", "fail", "isfailure", "broke", "broken",
                                             "fractured", "event", "observed"}));
}

bool heads_bounds(const text::Column& column) {
    return column.mentions({"censor", "runout", "suspen", "invalid", "notvalid", "unbroken", "belowdetection",
                            "belowlod", "nondetect"}) ||
           column.is_called({"cens", "survived"});
}

/// Reliability programs write F for a failure and S for a suspension.
bool holds_f_and_s(const text::DataTable& file, std::size_t column) {
    bool has_s = false;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        const std::string& cell = file.peek(row, column);
        if (cell != "F" && cell != "S" && !cell.empty()) {
            return false;
        }
        has_s = has_s || cell == "S";
    }
    return has_s;
}

bool is_about_censoring(const text::DataTable& file, std::size_t column) {
    const text::Column& headed = file.columns()[column];
    bool all_flags = true;
    bool all_words = true;
    bool any_bound = false;
    for (std::size_t row = 0; row < file.row_count() && (all_flags || all_words); ++row) {
        if (!file.is_missing(row, column)) {
            const std::optional<bool> word = says_censored(file.peek(row, column));
            all_flags = all_flags && (word || text::yes_or_no(file.peek(row, column)));
            all_words = all_words && word;
            any_bound = any_bound || word.value_or(false);
        }
    }
    // A slip in a column that is plainly one of censoring is refused when it is read.
    return headed.is_called({"censored", "runout"}) || (all_words && any_bound) ||
           (all_flags && (heads_bounds(headed) || heads_measured_values(headed))) ||
           (headed.mentions({"state", "status", "fs", "fors"}) && holds_f_and_s(file, column));
}

}  // namespace

Censoring CensoringColumn::read(const text::DataTable& file, std::size_t row) const {
    const std::string& cell = file.cell(row, column);
    std::optional<bool> censored = file.is_missing(row, column) ? false : says_censored(cell);
    if (!censored && (cell == "S" || (cell == "F" && !yes_is_measured))) {
        censored = cell == "S";
    }
    if (const std::optional<bool> yes = text::yes_or_no(cell); !censored && yes) {
        censored = *yes != yes_is_measured;
    }
    if (!censored) {
        throw InputError(fmt::format("{}: found {}; write 1 or 0, yes or no, or failure or run-out",
                                     file.place(row, column), text::in_quotes(cell)));
    }
    return *censored ? side : Censoring::none;
}

std::optional<CensoringColumn> censoring_column(const text::DataTable& file, const std::string& name) {
    const std::vector<std::size_t> found =
        name.empty()
            ? free_columns(file, [&](std::size_t column) { return is_about_censoring(file, column); })
            : std::vector{file.column(name)};
    if (found.empty()) {
        return std::nullopt;
    }
    // Of several, "censored" is the plainest.
    const auto plainest = found.size() == 1 ? found.front() : file.find_column("censored");
    const std::size_t column = choose_column(file, "", "--censored", plainest);
    const text::Column& headed = file.columns()[column];
    return CensoringColumn{
        column, heads_measured_values(headed) && !holds_f_and_s(file, column),
        headed.mentions({"left", "below", "nondetect"}) ? Censoring::left : Censoring::right};
}

}  // namespace flawcast::fit
