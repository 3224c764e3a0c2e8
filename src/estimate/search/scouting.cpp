#include "estimate/search/scouting.hpp"

#include <algorithm>
#include <array>

#include "estimate/search/joint_descent.hpp"
#include "numerics/column_ops.hpp"
#include "random/normal.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t most_descents = 256;
/// Scouting ends after this many descents in a row that find nothing new with this share of pf.
constexpr int most_fruitless_descents = 4;
constexpr double fruitful_share = 1e-4;

constexpr std::array scouting_spreads{1.6, 2.2, 3.0, 4.5};

// A quick search descends from this many sightings at a time, at most so many times.
constexpr std::size_t starts_together = 6;
constexpr int most_waves = 3;
/// Where that does not settle, a thorough descent follows, unless it would start so much further out than a
/// known design point.
constexpr double remote_gap = 2.5;

bool is_behind(const Vector& point, const DesignPoint& found) {
    return inner(point, found.direction) > found.distance - 0.2;
}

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
        std::erase_if(sightings_, [&](const Sighting& sighting) { return is_behind(sighting.point, found); });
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

/// The first point beyond the limit state along each direction that has one. All are tried in the same
/// batches.
std::vector<Vector> first_beyond_along(Descent& descent, std::size_t count,
                                       const std::function<Vector(std::size_t)>& direction) {
    static constexpr std::array distances{
        1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 9.0, 12.0, 17.0, farthest_search};
    constexpr std::size_t steps = distances.size();
    const auto point = [&](std::size_t n) { return times(distances[n % steps], direction(n / steps)); };
    const Vector margins = descent.space().margins(count * steps, point);
    std::vector<Vector> found;
    for (std::size_t first = 0; first < margins.size(); first += steps) {
        for (std::size_t n = first; n < first + steps; ++n) {
            if (descent.is_beyond(margins[n])) {
                found.push_back(point(n));
                break;
            }
        }
    }
    return found;
}

void look_along_axes(Descent& descent, Sightings& sightings) {
    const std::size_t dimension = descent.space().dimension();
    const auto direction = [&](std::size_t n) {
        return times(n % 2 == 0 ? 1.0 : -1.0, axis_vector(dimension, n / 2));
    };
    for (Vector& point : first_beyond_along(descent, 2 * dimension, direction)) {
        sightings.add(std::move(point));
    }
}

void look_widely(Descent& descent, std::size_t draws, Sightings& sightings) {
    numerics::Batch points(descent.space().dimension());
    for (const double spread : scouting_spreads) {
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

/// Along the axes and widely at once, with fewer points on each axis.
void look_quickly(Descent& descent, std::size_t draws, Sightings& sightings) {
    FLAWCAST_EXPECT(scouting_spreads.size() * draws <= numerics::batch_size);
    const std::size_t dimension = descent.space().dimension();
    numerics::Batch scores(dimension);
    for (numerics::Column& column : scores) {
        descent.stream().fill_normal(column, scouting_spreads.size() * draws);
    }
    std::vector<Vector> points;
    for (std::size_t draw = 0; draw < scouting_spreads.size() * draws; ++draw) {
        points.push_back(times(scouting_spreads[draw / draws], point_in(scores, draw)));
    }
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        for (const double distance : {-farthest_search, -10.0, -5.0, 5.0, 10.0, farthest_search}) {
            points.push_back(times(distance, axis_vector(dimension, axis)));
        }
    }
    const Vector margins = descent.space().margins(points.size(), [&](std::size_t n) { return points[n]; });
    for (std::size_t n = 0; n < points.size(); ++n) {
        if (descent.is_beyond(margins[n])) {
            sightings.add(std::move(points[n]));
        }
    }
}

}  // namespace

std::vector<DesignPoint> find_design_points_quickly(Descent& descent, const Scouting& scouting) {
    Sightings sightings;
    look_quickly(descent, scouting.draws, sightings);
    std::vector<DesignPoint> found;
    const auto is_known = [&](const DesignPoint& point) {
        return std::ranges::any_of(found, [&](const DesignPoint& known) {
            return length(moved(known.point(), -1, point.point())) < 1;
        });
    };
    const auto note = [&](const std::optional<DesignPoint>& point) {
        if (point && !is_known(*point)) {
            sightings.account_for(*point);
            found.push_back(*point);
        }
    };
    for (int wave = 0; wave < most_waves; ++wave) {
        std::vector<Vector> starts;
        for (std::optional<Vector> start;
             starts.size() < starts_together && (start = sightings.take_worst_covered());) {
            starts.push_back(std::move(*start));
        }
        const std::vector<JointEnd> ends = descend_together(descent.space(), descent.origin_margin(), starts);
        for (const JointEnd& end : ends) {
            note(end.point);
        }
        for (std::size_t n = 0; n < starts.size(); ++n) {
            const auto outweighs = [&](const DesignPoint& known) {
                return is_behind(starts[n], known) || known.distance + remote_gap < ends[n].first_distance;
            };
            if (!ends[n].point && std::ranges::none_of(found, outweighs)) {
                note(descent.from(starts[n], rough_precision, found));
            }
        }
    }
    std::ranges::stable_sort(found, {}, &DesignPoint::distance);
    const double least =
        found.empty() ? 0 : scouting.least_share * random::normal_cdf(-found.front().distance);
    std::erase_if(found, [&](const DesignPoint& point) {
        return random::normal_cdf(-point.distance) < least || point.distance > farthest_search;
    });
    return found;
}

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
        for (const Vector& start : first_beyond_along(descent, 1, [&](std::size_t) { return *slope; })) {
            descend_from(start);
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
