#include "text/tables/flags.hpp"

#include "text/strings.hpp"

namespace flawcast::text {

std::optional<bool> yes_or_no(std::string_view cell) {
    const std::string word = lower_case(cell);
    if (is_one_of(word, {"1", "1.0", "1,0", "1.00", "1,00", "yes", "y", "true", "t", "x", "ja", "oui", "wahr",
                         "vrai", "✓", "✔"})) {
        return true;
    }
    if (is_one_of(word, {"0", "0.0", "0,0", "0.00", "0,00", "no", "n", "false", "f", "nein", "non", "falsch",
                         "faux", "✗", "✘"})) {
        return false;
    }
    return std::nullopt;
}

bool holds_flags(const DataTable& table, std::size_t column) {
    constexpr std::size_t most_sampled = 200;
    bool any = false;
    for (std::size_t row = 0; row < std::min(table.row_count(), most_sampled); ++row) {
        if (table.is_missing(row, column)) {
            continue;
        }
        const std::string& cell = table.peek(row, column);
        if (!yes_or_no(cell) && !is_one_of(stem_of(cell), {"pass", "passed", "fail", "failed", "failure",
                                                           "ok", "nok", "notok", "runout", "valid", "invalid",
                                                           "censored", "suspended", "hit", "miss", "s"})) {
            return false;
        }
        any = true;
    }
    return any;
}

}  // namespace flawcast::text
