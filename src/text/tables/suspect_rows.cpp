#include "text/tables/suspect_rows.hpp"

#include <algorithm>

#include "text/strings.hpp"
#include "text/tables/column.hpp"
#include "text/tables/decimal_marks.hpp"
#include "text/tables/layout.hpp"

namespace flawcast::text {
namespace {

/// Without what follows in brackets, as in "Mean (n = 8)".
std::string label_of(std::string_view cell) {
    constexpr std::size_t longest_label = 60;
    return cell.size() > longest_label ? "" : stem_of(cell.substr(0, cell.find_first_of("([=")));
}

bool names_a_statistic(std::string_view cell) {
    const std::size_t space = cell.find(' ');
    const bool is_qualified =
        space != std::string_view::npos &&
        is_one_of(label_of(cell.substr(0, space)), {"mean", "average", "total", "median", "stdev"}) &&
        !is_digit(cell[space + 1]);
    return is_qualified || is_one_of(label_of(cell), {"total",
                                                      "totals",
                                                      "grandtotal",
                                                      "subtotal",
                                                      "sum",
                                                      "average",
                                                      "avg",
                                                      "ave",
                                                      "mean",
                                                      "samplemean",
                                                      "median",
                                                      "sd",
                                                      "std",
                                                      "stdev",
                                                      "stddev",
                                                      "stdv",
                                                      "stdevs",
                                                      "stdevp",
                                                      "stdeviation",
                                                      "stddeviation",
                                                      "standarddev",
                                                      "standarddeviation",
                                                      "samplesd",
                                                      "variance",
                                                      "cov",
                                                      "stderr",
                                                      "stderror",
                                                      "standarderror",
                                                      "coefficientofvariation",
                                                      "coeffofvariation",
                                                      "mittelwert",
                                                      "standardabweichung",
                                                      "summe",
                                                      "moyenne",
                                                      "promedio"});
}

/// These could as well name a place or a case, so they count only under the data.
bool may_name_a_statistic(std::string_view cell) {
    return is_one_of(label_of(cell), {"min",
                                      "max",
                                      "minimum",
                                      "maximum",
                                      "lowest",
                                      "highest",
                                      "range",
                                      "count",
                                      "n",
                                      "number",
                                      "samplesize",
                                      "cv",
                                      "se",
                                      "sem",
                                      "var",
                                      "s",
                                      "sigma",
                                      "σ",
                                      "μ",
                                      "µ",
                                      "mode",
                                      "skewness",
                                      "kurtosis",
                                      "lowerbound",
                                      "upperbound",
                                      "p5",
                                      "p05",
                                      "p50",
                                      "p95",
                                      "5thpercentile",
                                      "95thpercentile",
                                      "q1",
                                      "q3"});
}

/// Judges rows against the first half of the table, which no note at its foot reaches.
class RowJudge {
public:
    RowJudge(const std::vector<Record>& rows, const Record& header, RowKind kind)
        : header_(header), kind_(kind) {
        constexpr std::size_t most_sampled = 50;
        const std::size_t sampled = std::min((rows.size() + 1) / 2, most_sampled);
        const auto usually = [&](const auto& holds) {
            const auto end = rows.begin() + static_cast<std::ptrdiff_t>(sampled);
            return 2 * static_cast<std::size_t>(std::count_if(rows.begin(), end, holds)) > sampled;
        };
        for (std::size_t column = 0; column < std::max(header.extent(), rows[0].extent()); ++column) {
            if (usually([&](const Record& row) { return looks_numeric(row.at(column)); })) {
                numeric_columns_.push_back(column);
            }
        }
        has_labels_ =
            usually([](const Record& row) { return !row.at(0).empty() && !looks_numeric(row.at(0)); });
        is_double_spaced_ = rows.size() > 2 && rows[1].follows_empty_row && rows[2].follows_empty_row;
        labels_are_data_ =
            names_a_statistic(rows[0].first_filled()) || may_name_a_statistic(rows[0].first_filled());
    }

    bool is_set_apart(const Record& row) const { return row.follows_empty_row && !is_double_spaced_; }

    bool is_suspect_anywhere(const Record& row) const {
        const bool is_comment = row.cells[0].starts_with("# ") && !has_numbers(row);
        return is_comment || row.cells == header_.cells ||
               (kind_ == RowKind::measurements && !labels_are_data_ && names_a_statistic(row.first_filled()));
    }

    /// `apart` says that an empty row stands above this one, with nothing but suspects between.
    bool is_suspect_at_the_end(const Record& row, bool apart) const {
        const std::string& first = row.first_filled();
        if (is_suspect_anywhere(row) || (!labels_are_data_ && is_labelled(row))) {
            return true;
        }
        if (has_numbers(row)) {
            // A formula under a column, or a note such as "Tested by:, 2" in a table of numbers.
            return (apart && has_labels_ && row.at(0).empty() && kind_ == RowKind::measurements) ||
                   (apart && first.ends_with(':'));
        }
        const bool is_sentence = std::count(first.begin(), first.end(), ' ') >= 2 || first.ends_with(':') ||
                                 first.starts_with('*') || (first.size() > 2 && stem_of(first).empty());
        const bool is_alone = row.filled() == 1 && !is_missing_mark(first);
        if (kind_ == RowKind::components) {
            return apart && (is_alone || has_words_for_numbers(row));
        }
        return !numeric_columns_.empty() && (apart || is_sentence) &&
               (is_alone || has_words_for_numbers(row));
    }

    /// The label of a statistic that may as well be a name needs the company of another, or an empty row.
    bool is_doubtful(const Record& row) const {
        return may_name_a_statistic(row.first_filled()) &&
               (kind_ == RowKind::components || (has_labels_ && label_of(row.first_filled()).size() < 3));
    }

private:
    bool is_labelled(const Record& row) const {
        const auto is_label = [&](const std::string& cell) { return names_a_statistic(cell); };
        const bool lacks_its_name =
            has_labels_ ? row.at(0).empty() : !looks_numeric(row.at(0)) || row.extent() > header_.extent();
        return names_a_statistic(row.first_filled()) || may_name_a_statistic(row.first_filled()) ||
               (lacks_its_name && std::any_of(row.cells.begin(), row.cells.end(), is_label));
    }

    bool has_numbers(const Record& row) const {
        return std::any_of(numeric_columns_.begin(), numeric_columns_.end(),
                           [&](std::size_t column) { return looks_numeric(row.at(column)); });
    }

    bool has_words_for_numbers(const Record& row) const {
        return std::any_of(numeric_columns_.begin(), numeric_columns_.end(),
                           [&](std::size_t column) { return !is_missing_mark(row.at(column)); });
    }

    const Record& header_;
    RowKind kind_;
    std::vector<std::size_t> numeric_columns_;
    /// The first column names the rows.
    bool has_labels_ = false;
    bool is_double_spaced_ = false;
    /// As in a register of the cases "min", "mean" and "max".
    bool labels_are_data_ = false;
};

/// Where the suspect rows at the end of the table begin.
std::size_t start_of_foot(const std::vector<Record>& rows, const RowJudge& judge) {
    std::size_t start = rows.size();
    while (start > 1 && judge.is_suspect_at_the_end(rows[start - 1], true)) {
        --start;
    }
    // Up to the first empty row, each must be suspect on its own.
    std::size_t apart = start;
    for (; apart < rows.size() && !judge.is_set_apart(rows[apart]); ++apart) {
        if (!judge.is_suspect_at_the_end(rows[apart], false)) {
            start = apart + 1;
        }
    }
    const auto is_doubtful = [&](const Record& row) { return judge.is_doubtful(row); };
    const auto first = rows.begin();
    const bool all_doubtful = std::all_of(first + static_cast<std::ptrdiff_t>(start),
                                          first + static_cast<std::ptrdiff_t>(apart), is_doubtful);
    return all_doubtful ? apart : start;
}

}  // namespace

bool heads_a_statistic(std::string_view heading) {
    return names_a_statistic(heading) ||
           is_one_of(label_of(heading), {"min", "max", "minimum", "maximum", "range", "cv"});
}

std::vector<Record> take_suspect_rows(std::vector<Record>& rows, const Record& header, RowKind kind) {
    std::vector<Record> suspects;
    if (rows.size() < 2 || kind == RowKind::readings) {
        return suspects;
    }
    const RowJudge judge(rows, header, kind);
    const std::size_t foot = start_of_foot(rows, judge);
    std::size_t kept = 0;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (row >= foot || judge.is_suspect_anywhere(rows[row])) {
            suspects.push_back(std::move(rows[row]));
        } else {
            std::swap(rows[kept++], rows[row]);
        }
    }
    rows.resize(kept);
    return suspects;
}

}  // namespace flawcast::text
