// A wall's thermal stress and temperature at the instants of a transient, tabulated over the crack's depth.
//
// The wall is solved once, without the crack. Its stress then loads the crack's faces, by the weight function
// of loading/tabulated_profile.hpp, and a point of the front has the temperature of the sound wall at its
// depth.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "fracture/geometries/front.hpp"
#include "fracture/transient/checked_table.hpp"
#include "fracture/transient/stress_modes.hpp"
#include "thermal/conduction.hpp"

namespace flawcast::fracture {

/// How a crack lies in the wall.
struct CrackPlane {
    /// An axial crack is opened by the hoop stress, and a circumferential one by the axial stress.
    bool circumferential = false;
    /// Its depths are measured from the insulated face.
    bool from_dry_face = false;

    /// The largest z that it can reach.
    double deepest = 1;
};

/// The stress that opens such a crack, in MPa, and the temperature, in degC, at one time. Both are over z,
/// the depth from the cracked face as a share of the wall.
struct WallProfiles {
    WallProfiles(const thermal::Conduction& conduction, const CrackPlane& plane, double time);

    std::vector<ProfilePoint> stress;
    std::vector<ProfilePoint> temperature;
};

/// What the wall does to one point of a front.
struct ThermalSeries {
    /// K, for the gain that was given: the point's scale, times any factor on the stress.
    Series stress;
    Series temperature;
    /// A bound from below on the temperature, in each stage of the event.
    Series coldest;
};

class WallResponse {
public:
    /// The stages are cut to suit a tip at z = `nominal_reach`.
    WallResponse(const thermal::Conduction& conduction, const CrackPlane& plane,
                 const std::vector<double>& instants, double nominal_reach);

    /// The index of the instant at which each stage ends (see screen.hpp).
    const std::vector<std::size_t>& stage_ends() const { return stage_ends_; }

    /// For a crack from a face, whose tip is at z = `reach`.
    ThermalSeries at(const Influence& influence, SemiAxis axis, const Expr& reach, const Expr& gain) const;

    /// The same where the influence is a known function of the reach alone. The sum over its terms is then
    /// made once, and not for each draw.
    using KnownInfluence = std::function<std::array<double, 6>(double reach)>;
    ThermalSeries at(const KnownInfluence& influence, SemiAxis axis, const Expr& reach,
                     const Expr& gain) const;

    /// For a point of an embedded flaw, at this z.
    ThermalSeries at(const BuriedFlaw& flaw, const Expr& z, const Expr& gain) const;

private:
    WallResponse(const std::vector<WallProfiles>& profiles, const CrackPlane& plane, double interface,
                 double nominal_reach);

    /// The tables' coordinate. K has a cusp where the tip leaves the cladding, which is smooth in the fourth
    /// root of the distance from there.
    Expr coordinate_of(const Expr& reach) const;
    double reach_at(double coordinate) const;
    double coordinate_at(std::size_t node) const;

    /// A few channels to a table, so that a look-up's results stay in the cache until they are used.
    template <class Value>
    std::vector<numerics::SplineTable> tabulate(std::size_t channels, const Value& value) const;
    void tabulate_stress(const std::vector<WallProfiles>& profiles);
    void tabulate_temperature(const std::vector<WallProfiles>& profiles);

    /// The temperatures of a point at this z, and with none, of a point in the cracked face.
    ThermalSeries with_temperatures(Series stress, const std::optional<Expr>& z) const;

    /// The z of the cladding's interface, or 0 if no crack in range can reach it.
    double interface_ = 0;
    numerics::SplineTable::Axis axis_;
    StressModes modes_;
    std::vector<std::size_t> stage_ends_;
    /// What each term of an influence is multiplied by: by SemiAxis, then by node and mode.
    std::array<std::vector<std::array<double, 6>>, 2> weights_;
    /// The same, as tables.
    std::array<std::vector<numerics::SplineTable>, 2> weight_tables_;
    /// Of each mode's stress, from z = 0 on.
    std::vector<numerics::SplineTable> integral_tables_;
    std::vector<numerics::SplineTable> temperature_tables_;
    Series face_temperature_;
    std::optional<CheckedTable> coldest_;
};

}  // namespace flawcast::fracture
