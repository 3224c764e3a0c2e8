// What each point of a front goes through under a load case, where the toughness is not one number for the
// whole front: in a thermal transient, or in an irradiated wall.
//
// Each point has its own K, temperature and depth. One quantile of the toughness holds for all points and
// times, so the crack starts to run if K reaches that toughness anywhere, at any time. With warm prestress,
// only times at which a point's K is at a new peak count. Arrest is left out, and so is any point in the
// cladding.
#pragma once

#include <vector>

#include "fracture/failure/diagram.hpp"
#include "fracture/transient/series.hpp"

namespace flawcast::fracture {

/// Without a transient, each series has one value.
struct PointCourse {
    FrontPoint point;
    std::vector<double> instants;
    std::vector<Loads> loads;

    Series k;
    /// The part of `k` that comes from the thermal stress.
    Series thermal_k;
    /// It is empty without a transient.
    Series temperature;
    /// The toughness that the point needs: K, or more under a diagram.
    Series needed;
    /// It is empty without a toughness, and has one entry if that does not change.
    std::vector<Toughness> toughness;
    /// It is empty without a diagram.
    std::vector<DiagramPoint> diagram;

    /// When the point can start to run. They are empty if it always can.
    std::vector<Window> windows;
    bool has_prestress = false;
    /// The point's depth over the cladding's, which is infinite with no cladding.
    Expr past_cladding = infinity;

    // For screen.hpp, the course is cut into a few stages.
    /// The index of the instant at which each ends.
    std::vector<std::size_t> stage_ends{0};
    /// The temperature in each stays above this.
    Series coldest;
    /// The toughness at that temperature, before any cap.
    Series least_toughness;

    Expr is_judged() const { return past_cladding > 1; }
    /// The needed toughness over the actual one, or by itself if there is no toughness.
    Series usage() const;
    /// The value of the toughness's one variable at which the point would just start to run, before any cap.
    /// It rises with the probability of fracture. The toughness must have a Scatter.
    Series critical_variable() const;

    // At a time between the instants.
    Expr at(const Series& series, const Expr& time) const { return value_between(series, instants, time); }
    Loads loads_at(const Expr& time) const;
    /// With the thermal stress counted in the residual stress, as a diagram takes it.
    FrontPoint point_at(const Expr& time) const;
    Expr toughness_at(const Expr& time) const;
};

/// True if the toughness can differ between the points of the front, or between times.
bool needs_courses(const Component& component, const LoadCase& load_case);

/// One for each point of the front, in its order. In a transient, the ends of any other cycles follow: they
/// meet the wall as it is at the start.
std::vector<PointCourse> courses_of(const Component& component, const Crack& crack, const Front& front,
                                    const LoadCase& load_case);

}  // namespace flawcast::fracture
