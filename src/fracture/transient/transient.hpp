// A thermal transient: an event in which a fluid heats or cools one face of the wall while the loads change.
//
// The wall is solved once, and tabulated at some instants. All that may be random then acts on the tables, so
// a transient runs on the vector path under every method. Times are in seconds from the start of the event.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "fracture/loading/load_case.hpp"
#include "fracture/transient/wall_response.hpp"

namespace flawcast::fracture {

/// Straight lines through the values, and level beyond them. With none, the load is absent.
struct LoadHistory {
    /// These rise.
    std::vector<double> times;
    std::vector<Expr> values;
    /// The values with every input at its median.
    thermal::PiecewiseLinear nominal;

    Expr at(double time) const;
};

struct TransientSpec {
    thermal::Wall wall;
    thermal::Exposure exposure;
    CrackPlane plane;
    /// In the order of load_kinds.
    std::array<LoadHistory, load_kinds.size()> loads;
    /// The z of the nominal crack's tip. The instants are chosen to follow the wall from a fraction of that
    /// on.
    double nominal_reach = 0;
    bool warm_prestress = false;
};

struct Transient {
    /// Nothing if the histories are too intricate for `most_spans`.
    static std::optional<Transient> solve(const TransientSpec& spec);

    std::shared_ptr<const thermal::Conduction> conduction;
    CrackPlane plane;
    std::vector<double> instants;
    std::shared_ptr<const WallResponse> response;
    /// At each instant. They add to those of the load case.
    std::vector<Loads> loads;

    /// This multiplies the thermal stress, with that of the cladding.
    Expr thermal_factor = 1;
    /// This adds to the temperature of the tip, in K.
    Expr temperature_shift = 0;
    bool warm_prestress = false;
    /// False where the toughness is the same at all temperatures, or the study states its temperature.
    bool sets_toughness = false;
    /// Between the times at which results are given.
    double step = 0;

    bool has_loads() const;
    /// The depth of a point below the wetted face, in mm.
    Expr wetted_depth(const FrontPoint& point) const;

    /// The K of the thermal stress at a point, and the point's temperature.
    ThermalSeries thermal_at(const FrontPoint& point, const WallResponse::KnownInfluence& known = {}) const;
    /// The whole K at a point: that of the event, of these steady loads and of the residual stress.
    Series k_at(const FrontPoint& point, const Loads& steady, const Series& thermal_k) const;
};

/// The load case with its primary loads, and those of its transient, multiplied.
LoadCase with_load_factor(LoadCase load_case, const Expr& factor);

}  // namespace flawcast::fracture
