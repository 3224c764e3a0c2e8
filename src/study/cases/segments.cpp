#include "study/cases/segments.hpp"

#include "text/tables/decimal_marks.hpp"

namespace flawcast::study {

std::optional<double> read_segment_length(const Table& root) {
    return Table(root.reader(), "register")
        .constant("segment_length", text::Dimension::distance, Need::optional, Sign::positive);
}

bool has_target_per_length(const Table& root) {
    const Table plan(root.reader(), "plan");
    return plan.is_text("target") &&
           text::conversion_to(text::unit_after_number(plan.text("target").value_or("")),
                               text::Dimension::frequency_per_distance);
}

}  // namespace flawcast::study
