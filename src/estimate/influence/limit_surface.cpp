#include "estimate/influence/limit_surface.hpp"

#include <algorithm>

#include "estimate/influence/score_axes.hpp"
#include "estimate/search/exploration.hpp"
#include "random/normal.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t most_refined_points = 8;
constexpr std::size_t most_curved_dimensions = 500;

/// Central differences average the two sides of a symmetric corner into a slope that looks sound.
bool has_kink(NormalSpace& space, const Vector& point) {
    const double centre = space.margin(point);
    const Vector margins = space.margins_beside(point, fine_precision.difference);
    double rise = 0;
    double bend = 0;
    for (std::size_t i = 0; i < margins.size(); i += 2) {
        rise = std::max(rise, std::abs(margins[i] - margins[i + 1]));
        bend = std::max(bend, std::abs(margins[i] + margins[i + 1] - 2 * centre));
    }
    return bend > 0.1 * rise;
}

}  // namespace

LimitSurface::LimitSurface(const Problem& problem, const std::vector<Vector>& known)
    : conditional_(in_conditional_form(problem)),
      unused_(problem.model->layout().ignored_variables),
      space_(conditional_, scored_coordinates(problem)),
      stream_(stream_for(problem, key_for(problem, "design point"))),
      descent_(space_, stream_) {
    for (const DesignPoint& rough : rough_design_points(known)) {
        // Each step of a staircase is a design point, and only the nearest is worth a slow search.
        const bool refines = design_points_.empty() || (rough.is_smooth() && !rough.is_step &&
                                                        design_points_.size() < most_refined_points);
        if (auto fine =
                refines ? descent_.from(rough.point(), fine_precision, design_points_) : std::nullopt) {
            design_points_.push_back(std::move(*fine));
        } else if (!refines || design_points_.empty()) {
            design_points_.push_back(rough);
        }
    }
    // Equally near points keep their order, so that rounding does not choose among them.
    std::stable_sort(design_points_.begin(), design_points_.end(),
                     [](const DesignPoint& a, const DesignPoint& b) {
                         return std::round(1e6 * a.distance) < std::round(1e6 * b.distance);
                     });
    if (!design_points_.empty() && has_kink(space_, design_points_.front().point())) {
        design_points_.front().normal.clear();
    }
}

std::vector<DesignPoint> LimitSurface::rough_design_points(const std::vector<Vector>& known) {
    Scouting scouting{.draws = 128, .least_share = 0.01};
    std::vector<DesignPoint> points;
    for (const Vector& point : known) {
        FLAWCAST_EXPECT(point.size() == space_.dimension());
        if (random::normal_cdf(-length(point)) <
            scouting.least_share * random::normal_cdf(-length(known.front()))) {
            break;
        }
        // A search from a design point ends at once, and tells whether the surface is smooth there.
        if (auto found = descent_.from(point, rough_precision, points)) {
            points.push_back(std::move(*found));
        } else if (points.empty()) {
            break;
        }
    }
    if (points.empty()) {
        points = find_design_points(descent_, scouting);
    }
    if (points.empty() && !origin_fails()) {
        Particles particles(space_, pilot_size(space_.dimension()));
        if (particles.choose_levels(stream_).reaches_failure()) {
            scouting.leads.push_back(particles.point(0));
        }
        scouting.draws = 4096;
        points = find_design_points(descent_, scouting);
    }
    return points;
}

double LimitSurface::beta() const {
    FLAWCAST_EXPECT(!design_points_.empty());
    const double distance = design_points_.front().distance;
    return origin_fails() ? 0.0 - distance : distance;
}

Vector LimitSurface::failing_point() const {
    const DesignPoint& nearest = design_points_.front();
    return space_.whole(times(nearest.distance + (origin_fails() ? -1e-6 : 1e-6), nearest.direction));
}

/// The eigenvalues of the margin's second differences in the tangent plane, over its slope.
std::optional<Vector> LimitSurface::curvatures() {
    const DesignPoint& nearest = design_points_.front();
    if (!nearest.is_smooth() || space_.dimension() > most_curved_dimensions) {
        return std::nullopt;
    }
    constexpr double step = 0.01;
    const Vector point = nearest.point();
    const auto margins_around = [&](const std::vector<Vector>& directions) {
        return space_.margins(2 * directions.size(), [&](std::size_t n) {
            return moved(point, n % 2 == 0 ? step : -step, directions[n / 2]);
        });
    };
    const double centre = space_.margin(point);
    const Vector across = margins_around({nearest.normal});
    const double slope = std::abs(across[0] - across[1]) / (2 * step);

    const Vector mirror = mirror_onto(0, nearest.normal);
    const std::size_t size = point.size() - 1;
    std::vector<Vector> tangents;
    Matrix bending(size, Vector(size));
    for (std::size_t i = 0; i < size; ++i) {
        tangents.push_back(reflected(axis_vector(point.size(), i + 1), mirror));
        // Each earlier tangent plus this one, and then this one alone.
        std::vector<Vector> directions = tangents;
        for (std::size_t j = 0; j < i; ++j) {
            directions[j] = moved(directions[j], 1, tangents[i]);
        }
        const Vector margins = margins_around(directions);
        for (std::size_t j = i + 1; j-- > 0;) {
            const double second = (margins[2 * j] + margins[2 * j + 1] - 2 * centre) / (step * step * slope);
            bending[i][j] = j == i ? second : (second - bending[i][i] - bending[j][j]) / 2;
            if (!std::isfinite(second)) {
                return std::nullopt;
            }
        }
    }
    Vector result;
    for (const Eigenpair& pair : eigenpairs(bending)) {
        result.push_back(pair.value);
    }
    return result;
}

/// Importance is the squared direction cosine among the variables' own scores (Der Kiureghian's gamma), which
/// does not depend on the order of correlated variables.
void LimitSurface::write_results(results::Tree& tree) const {
    const random::InputSpace& inputs = conditional_.inputs;
    const DesignPoint& nearest = design_points_.front();
    const Vector values = inputs.values_at(space_.whole(nearest.point()));
    const Vector normal = space_.whole(nearest.is_smooth() ? nearest.normal : nearest.direction);
    const ScoreAxes axes(inputs);
    Vector cosines(inputs.size());
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const bool is_unused = std::find(unused_.begin(), unused_.end(), i) != unused_.end();
        cosines[i] = is_unused ? 0 : inner(axes.alone(i), normal);
    }
    cosines = unit(cosines);

    tree.set(paths::design_point::beta, {beta()});
    tree.set(paths::design_point::count, {static_cast<std::int64_t>(design_points_.size())});
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        const random::Variable& variable = inputs.variables()[i];
        if (!variable.auxiliary) {
            tree.set(results::join(paths::design_point::values, variable.key), {values[i], variable.unit});
            tree.set(results::join(paths::design_point::importance, variable.key), {cosines[i] * cosines[i]});
        }
    }
}

}  // namespace flawcast::estimate
