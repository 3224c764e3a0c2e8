#include "estimate/search/scouting.hpp"

#include <algorithm>
#include <array>

#include "numerics/column_ops.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t most_descents = 256;
/// Scouting ends after this many descents in a row that find nothing new with this share of pf.
constexpr int most_fruitless_descents = 4;
constexpr double fruitful_share = 1e-4;

/// Points beyond the limit state that no design point found so far accounts for.
class Sightings {
public:
    void add(Vector point) {
        const double squared = inner(point, point);
        sightings_.push_back({std::move(point), squared});
    }

    /// Takes the point that would add most to the variance if the known design points were sampled. The
    /// logarithm of what it adds is -(squared length / 2 + cover). Points in much the same direction are
    /// removed with it.
    std::optional<Vector> take_worst_covered() {
        if (sightings_.empty()) {
            return std::nullopt;
        }
        const Vector worst =
            std::min_element(sightings_.begin(), sightings_.end(), [](const Sighting& a, const Sighting& b) {
                return a.squared_length / 2 + a.cover < b.squared_length / 2 + b.cover;
            })->point;
        const Vector direction = unit(worst);
        std::erase_if(sightings_, [&](const Sighting& other) {
            return inner(other.point, direction) >= 0.95 * std::sqrt(other.squared_length);
        });
        return worst;
    }

    void account_for(const DesignPoint& found) {
        std::erase_if(sightings_, [&](const Sighting& sighting) {
            return inner(sighting.point, found.direction) > found.distance - 0.2;
        });
        for (Sighting& sighting : sightings_) {
            const double along = inner(sighting.point, found.direction);
            sighting.cover = std::max(sighting.cover, found.distance * (along - found.distance / 2));
        }
    }

private:
    struct Sighting {
        Vector point;
        double squared_length = 0;
        /// The logarithm of the sampling density over the population's, which always has a twentieth.
        double cover = -3;
    };
    std::vector<Sighting> sightings_;
};

std::optional<Vector> first_beyond_along(Descent& descent, const Vector& direction) {
    static constexpr std::array distances{
        1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 9.0, 12.0, 17.0, farthest_search};
    const Vector margins = descent.space().margins(
        distances.size(), [&](std::size_t n) { return times(distances[n], direction); });
    for (std::size_t n = 0; n < distances.size(); ++n) {
        if (descent.is_beyond(margins[n])) {
            return times(distances[n], direction);
        }
    }
    return std::nullopt;
}

void look_along_axes(Descent& descent, Sightings& sightings) {
    const std::size_t dimension = descent.space().dimension();
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        for (const double sign : {1.0, -1.0}) {
            if (auto point = first_beyond_along(descent, times(sign, axis_vector(dimension, axis)))) {
                sightings.add(std::move(*point));
            }
        }
    }
}

void look_widely(Descent& descent, std::size_t draws, Sightings& sightings) {
    numerics::Batch points(descent.space().dimension());
    for (const double spread : {1.6, 2.2, 3.0, 4.5}) {
        for (std::size_t done = 0; done < draws; done += numerics::batch_size) {
            const std::size_t count = std::min(numerics::batch_size, draws - done);
            for (numerics::Column& column : points) {
                descent.stream().fill_normal(column, count);
                numerics::set_linear(column, spread, column, 0, count, descent.space().problem().simd);
            }
            const numerics::Column& margins = descent.space().margins(points, count);
            for (std::size_t draw = 0; draw < count; ++draw) {
                if (descent.is_beyond(margins[draw])) {
                    sightings.add(point_in(points, draw));
                }
            }
        }
    }
}

}  // namespace

std::vector<DesignPoint> find_design_points(Descent& descent, const Scouting& scouting) {
    Sightings sightings;
    look_along_axes(descent, sightings);
    look_widely(descent, scouting.draws, sightings);

    std::vector<DesignPoint> found;
    double nearest = infinity;
    const auto holds = [&](const DesignPoint& point, double share) {
        const double whole = scouting.probability.value_or(random::normal_cdf(-nearest));
        return point.distance == nearest || random::normal_cdf(-point.distance) >= share * whole;
    };
    const auto descend_from = [&](const Vector& start) {
        const auto point = descent.from(start, rough_precision, found);
        if (!point) {
            return false;
        }
        nearest = std::min(nearest, point->distance);
        sightings.account_for(*point);
        found.push_back(*point);
        return holds(*point, std::max(scouting.least_share, fruitful_share));
    };

    if (const auto slope =
            descent.gradient_direction(Vector(descent.space().dimension()), rough_precision.difference)) {
        if (const auto start = first_beyond_along(descent, *slope)) {
            descend_from(*start);
        }
    }
    std::for_each(scouting.leads.begin(), scouting.leads.end(), descend_from);
    for (int fruitless = 0; fruitless < most_fruitless_descents && found.size() < most_descents;) {
        const auto start = sightings.take_worst_covered();
        if (!start) {
            break;
        }
        fruitless = descend_from(*start) ? 0 : fruitless + 1;
    }

    std::erase_if(found, [&](const DesignPoint& point) {
        return !holds(point, scouting.least_share) || point.distance > farthest_search;
    });
    std::stable_sort(found.begin(), found.end(),
                     [](const DesignPoint& a, const DesignPoint& b) { return a.distance < b.distance; });
    return found;
}

}  // namespace flawcast::estimate
