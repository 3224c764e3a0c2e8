// A wall's thermal stress and temperature at the instants of a transient, tabulated over the crack's depth.
//
// The wall is solved once, without the crack. Its stress then loads the crack's faces, by the weight function
// of loading/tabulated_profile.hpp, and a point of the front has the temperature of the sound wall at its
// depth.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "fracture/geometries/front.hpp"
#include "fracture/transient/series.hpp"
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
    /// K over the point's scale.
    Series stress;
    Series temperature;
};

class WallResponse {
public:
    WallResponse(const thermal::Conduction& conduction, const CrackPlane& plane,
                 const std::vector<double>& instants);

    /// For a crack from a face, whose tip is at z = `reach`.
    ThermalSeries at(const Influence& influence, SemiAxis axis, const Expr& reach) const;

    /// The same where the influence is a known function of the reach alone. The sum over its terms is then
    /// made once, and not for each draw.
    using KnownInfluence = std::function<std::array<double, 6>(double reach)>;
    ThermalSeries at(const KnownInfluence& influence, SemiAxis axis, const Expr& reach) const;

    /// For a point of an embedded flaw, at this z.
    ThermalSeries at(const BuriedFlaw& flaw, const Expr& z) const;

private:
    /// The tables' coordinate. K has a cusp where the tip leaves the cladding, which is smooth in the fourth
    /// root of the distance from there.
    Expr coordinate_of(const Expr& reach) const;
    double reach_at(double coordinate) const;
    double coordinate_at(std::size_t node) const;

    /// A few instants to a table, so that a look-up's results stay in the cache until they are used.
    template <class Value>
    std::vector<numerics::SplineTable> tabulate(std::size_t per_instant, const Value& value) const;

    /// At one node of the tables and one instant.
    struct Entry {
        /// By SemiAxis.
        std::array<std::array<double, 6>, 2> weights{};
        double temperature = 0;
        /// Of the stress, from z = 0 to the node.
        double integral = 0;
    };
    const Entry& entry(std::size_t node, std::size_t instant) const {
        return entries_[node * face_temperature_.size() + instant];
    }

    /// The z of the cladding's interface, or 0 if no crack in range can reach it.
    double interface_ = 0;
    numerics::SplineTable::Axis axis_;
    std::vector<Entry> entries_;
    Series face_temperature_;
    /// For each instant: the weights of both axes, the temperature and the integral.
    std::vector<numerics::SplineTable> tables_;
};

}  // namespace flawcast::fracture
