#include "service/events/hazard_curves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flawcast::service {
namespace {

/// Of ln(hazard) at the middle of a span, from the straight line between its ends.
constexpr double log_hazard_tolerance = 0.01;
/// The most by which a times c may grow in a span, so that no passing peak of K hides between three points.
constexpr double widest_span = 1.6;
/// The middle time tells how the hazard bends only if the crack is then this far from both ends.
constexpr double least_place = 0.2;
/// A span with no hazard has this much more margin than its margin's departure from a straight line.
constexpr double least_clearance = 4;

bool is_same(model::OutcomeCode a, model::OutcomeCode b) {
    return a.flags() == b.flags() && a.fails() == b.fails() && (!a.fails() || a.mode() == b.mode());
}

}  // namespace

HazardCurves::HazardCurves(const numerics::Program& usage, const numerics::Program& outcome, std::size_t slot,
                           const random::Distribution& load, bool is_elliptical, numerics::Simd simd)
    : hazard_(usage, slot, load, simd),
      outcome_(outcome, simd),
      slot_(slot),
      is_elliptical_(is_elliptical),
      // The hazard of a load with repeated values rises in steps.
      tolerance_(load.is_discrete() ? 0 : log_hazard_tolerance),
      rows_(slot + 1) {}

void HazardCurves::find(CrackBatch& cracks, std::size_t count, std::span<const Check> checks,
                        const numerics::Column& quantiles) {
    cracks_ = &cracks;
    quantiles_ = &quantiles;
    sizes_.resize(checks.size());
    half_lengths_.resize(checks.size());
    points_.resize(checks.size());
    for (std::size_t check = 0; check < checks.size(); ++check) {
        cracks.at(checks[check].watch);
        sizes_[check] = cracks.slot(crack_size_slot);
        half_lengths_[check] = cracks.slot(is_elliptical_ ? crack_half_length_slot : crack_size_slot);
        std::fill_n(points_[check].begin(), count, Point{});
    }

    std::vector<Knot> middles;
    for (std::vector<Span> open = whole_spans(cracks, count, checks); !open.empty();) {
        std::erase_if(open, [&](const Span& span) {
            const bool is_certain = span.first.log_hazard == infinity && span.last.log_hazard == infinity;
            for (std::uint32_t check = span.first.check + 1; is_certain && check < span.last.check; ++check) {
                points_[check][span.first.member] = points_[span.first.check][span.first.member];
            }
            return is_certain || span.last.check - span.first.check < 2;
        });
        middles.clear();
        for (const Span& span : open) {
            middles.push_back({(span.first.check + span.last.check) / 2, span.first.member});
        }
        work_out(middles);
        auto middle = middles.begin();
        for (const Span& span : std::exchange(open, {})) {
            if (is_smooth(span, *middle)) {
                fill(span, *middle);
            } else {
                open.insert(open.end(), {{span.first, *middle}, {*middle, span.last}});
            }
            ++middle;
        }
    }
}

/// From the first check that each crack meets to the last before it grows to failure.
std::vector<HazardCurves::Span> HazardCurves::whole_spans(const CrackBatch& cracks, std::size_t count,
                                                          std::span<const Check> checks) {
    const auto first_from = [&](double time) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(checks, time, {}, &Check::time) -
                                          checks.begin());
    };
    std::vector<Knot> ends;
    for (std::uint32_t i = 0; i < count; ++i) {
        const std::uint32_t first = first_from(cracks.start_time(i));
        if (const std::uint32_t end = first_from(cracks.end(i).failure_time); first < end) {
            ends.insert(ends.end(), {{first, i}, {end - 1, i}});
        }
    }
    work_out(ends);
    std::vector<Span> spans;
    for (std::size_t i = 0; i < ends.size(); i += 2) {
        spans.push_back({ends[i], ends[i + 1]});
    }
    return spans;
}

void HazardCurves::work_out(std::span<Knot> knots) {
    for (std::size_t done = 0; done < knots.size(); done += numerics::batch_size) {
        work_out_batch(knots.subspan(done, std::min(numerics::batch_size, knots.size() - done)));
    }
}

void HazardCurves::work_out_batch(std::span<Knot> knots) {
    const std::size_t variables = cracks_->variable_count();
    for (std::size_t row = 0; row < knots.size(); ++row) {
        const Knot& knot = knots[row];
        for (std::size_t variable = 0; variable < variables; ++variable) {
            rows_[variable][row] = cracks_->slots()[variable][knot.member];
        }
        rows_[variables + crack_size_slot][row] = sizes_[knot.check][knot.member];
        rows_[variables + crack_half_length_slot][row] = half_lengths_[knot.check][knot.member];
    }
    const numerics::Column& breaks = hazard_.of(rows_, knots.size());
    for (std::size_t row = 0; row < knots.size(); ++row) {
        if (breaks[row] > 0) {
            rows_[slot_][row] = hazard_.breaking_load(row, (*quantiles_)[knots[row].member]);
        }
    }
    outcome_.run(rows_, knots.size());
    for (std::size_t row = 0; row < knots.size(); ++row) {
        Knot& knot = knots[row];
        Point& point = points_[knot.check][knot.member];
        if (breaks[row] > 0) {
            const model::OutcomeCode outcome(outcome_.output(0)[row]);
            // A load within rounding of the critical one may show no mode.
            point = {-std::log1p(-std::min(breaks[row], 1.0)),
                     outcome.fails() ? outcome : outcome.failing_by(fracture::Mode::fracture),
                     model::OutcomeCode(outcome_.output(1)[row])};
        }
        knot.log_hazard = std::log(point.hazard);
        knot.margin = hazard_.least_margin(row);
    }
}

double HazardCurves::place_in(const Span& span, std::uint32_t check) const {
    const std::size_t i = span.first.member;
    const double from = sizes_[span.first.check][i] * half_lengths_[span.first.check][i];
    const double growth = sizes_[span.last.check][i] * half_lengths_[span.last.check][i] - from;
    // Rounding would decide the place of a crack that all but stands still.
    constexpr double least_growth = 1e-9;
    if (std::abs(growth) <= least_growth * from) {
        return static_cast<double>(check - span.first.check) / (span.last.check - span.first.check);
    }
    return growth <= (widest_span - 1) * from ? (sizes_[check][i] * half_lengths_[check][i] - from) / growth
                                              : undefined;
}

bool HazardCurves::is_smooth(const Span& span, const Knot& middle) const {
    const auto& [first, last] = span;
    const double place = place_in(span, middle.check);
    if (!(place >= least_place && place <= 1 - least_place)) {
        return false;
    }
    if (std::max({first.log_hazard, middle.log_hazard, last.log_hazard}) == -infinity) {
        const double bend = std::abs(middle.margin - std::lerp(first.margin, last.margin, place));
        return std::min({first.margin, middle.margin, last.margin}) > least_clearance * bend;
    }
    const Point& centre = points_[middle.check][middle.member];
    const auto fails_alike = [&](const Knot& end) {
        const Point& point = points_[end.check][end.member];
        return is_same(point.outcome, centre.outcome) && is_same(point.through_wall, centre.through_wall);
    };
    const double on_line = first.log_hazard + place * (last.log_hazard - first.log_hazard);
    return std::abs(middle.log_hazard - on_line) <= tolerance_ && fails_alike(first) && fails_alike(last);
}

void HazardCurves::fill(const Span& span, const Knot& middle) {
    const Point centre = points_[middle.check][middle.member];
    if (centre.hazard == 0) {
        return;
    }
    const double start = span.first.log_hazard;
    const double rise = span.last.log_hazard - start;
    const double at_middle = place_in(span, middle.check);
    const double bulge = (middle.log_hazard - start - at_middle * rise) / (at_middle * (1 - at_middle));
    for (std::uint32_t check = span.first.check + 1; check < span.last.check; ++check) {
        const double place = place_in(span, check);
        points_[check][middle.member] = {std::exp(start + place * (rise + (1 - place) * bulge)),
                                         centre.outcome, centre.through_wall};
    }
}

}  // namespace flawcast::service
