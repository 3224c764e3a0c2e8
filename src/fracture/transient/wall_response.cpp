#include "fracture/transient/wall_response.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/contract.hpp"
#include "thermal/stress.hpp"

namespace flawcast::fracture {
namespace {

constexpr std::size_t weight_count = std::tuple_size_v<Influence>;
constexpr std::size_t channels_per_table = 24;
/// A share of the largest stress. It is the solver's own error.
constexpr double mode_tolerance = 1e-4;
/// In K.
constexpr double coldest_tolerance = 0.1;

/// The integral of a profile from z = 0 on, at depths that rise from call to call.
class RunningIntegral {
public:
    explicit RunningIntegral(std::span<const ProfilePoint> points) : points_(points) {}

    double to(double z) {
        for (; points_.size() > 2 && points_[1].z <= z; points_ = points_.subspan(1)) {
            sum_ += (points_[1].z - points_[0].z) * (points_[0].stress + points_[1].stress) / 2;
        }
        return sum_ + (z - points_[0].z) * profile_at(points_.first(2), (points_[0].z + z) / 2);
    }

private:
    std::span<const ProfilePoint> points_;
    double sum_ = 0;
};

Series channels_of(const std::vector<numerics::SplineTable>& tables, const Expr& coordinate) {
    Series channels;
    for (const numerics::SplineTable& table : tables) {
        const Series some = table({coordinate});
        channels.insert(channels.end(), some.begin(), some.end());
    }
    return channels;
}

std::vector<WallProfiles> profiles_at(const thermal::Conduction& conduction, const CrackPlane& plane,
                                      const std::vector<double>& instants) {
    std::vector<WallProfiles> profiles;
    profiles.reserve(instants.size());
    for (const double time : instants) {
        profiles.emplace_back(conduction, plane, time);
    }
    return profiles;
}

double interface_in(const thermal::Wall& wall, const CrackPlane& plane) {
    const double clad = wall.cladding_thickness() / wall.thickness;
    const double interface = plane.from_dry_face ? 1 - clad : clad;
    return interface < plane.deepest ? interface : 0;
}

StressModes modes_of(const std::vector<WallProfiles>& profiles) {
    std::vector<std::vector<double>> stresses;
    for (const WallProfiles& profile : profiles) {
        std::vector<double>& stress = stresses.emplace_back(profile.stress.size());
        std::ranges::transform(profile.stress, stress.begin(), &ProfilePoint::stress);
    }
    return {std::move(stresses), mode_tolerance};
}

/// Stages over which a cleavage toughness at this z changes about equally, as a share of its least.
std::vector<std::size_t> cut_stages(const std::vector<WallProfiles>& profiles, double z) {
    constexpr double stages = 5;
    // In 1/K. It is typical of the curves, and bears on speed alone.
    constexpr double steepness = 0.02;
    const auto brittleness = [&](std::size_t i) {
        return std::exp(-steepness * profile_at(profiles[i].temperature, z));
    };
    std::vector<double> travelled{0};
    for (std::size_t i = 1; i < profiles.size(); ++i) {
        travelled.push_back(travelled.back() + std::abs(brittleness(i) - brittleness(i - 1)));
    }
    std::vector<std::size_t> ends;
    for (std::size_t i = 2; i + 2 < profiles.size(); i += 2) {
        // A stage ends where the next span would take it past its share.
        const double start = ends.empty() ? 0 : travelled[ends.back()];
        if (travelled[i + 2] - start > 1.25 * travelled.back() / stages) {
            ends.push_back(i);
        }
    }
    ends.push_back(profiles.size() - 1);
    return ends;
}

}  // namespace

WallProfiles::WallProfiles(const thermal::Conduction& conduction, const CrackPlane& plane, double time) {
    const thermal::Wall& wall = conduction.wall();
    const auto z_of = [&](double depth) {
        return (plane.from_dry_face ? wall.thickness - depth : depth) / wall.thickness;
    };
    const std::vector<double> temperatures = conduction.temperatures(time);
    for (const thermal::StressPoint& point : thermal_stress(wall, conduction.depths(), temperatures)) {
        stress.push_back({z_of(point.depth), plane.circumferential ? point.axial : point.hoop});
    }
    for (std::size_t node = 0; node < temperatures.size(); ++node) {
        temperature.push_back({z_of(conduction.depths()[node]), temperatures[node]});
    }
    if (plane.from_dry_face) {
        std::ranges::reverse(stress);
        std::ranges::reverse(temperature);
    }
}

WallResponse::WallResponse(const thermal::Conduction& conduction, const CrackPlane& plane,
                           const std::vector<double>& instants, double nominal_reach)
    : WallResponse(profiles_at(conduction, plane, instants), plane, interface_in(conduction.wall(), plane),
                   nominal_reach) {}

WallResponse::WallResponse(const std::vector<WallProfiles>& profiles, const CrackPlane& plane,
                           double interface, double nominal_reach)
    : interface_(interface),
      axis_{coordinate_of(0).value(), coordinate_of(plane.deepest).value(), interface_ > 0 ? 97U : 49U},
      modes_(modes_of(profiles)),
      stage_ends_(cut_stages(profiles, std::clamp(nominal_reach, 0.0, 1.0))) {
    tabulate_stress(profiles);
    tabulate_temperature(profiles);
}

Expr WallResponse::coordinate_of(const Expr& reach) const {
    if (interface_ == 0) {
        return sqrt(reach);
    }
    const Expr root = sqrt(sqrt(abs(reach - interface_)));
    return select(reach < interface_, -root, root);
}

double WallResponse::reach_at(double coordinate) const {
    return interface_ == 0 ? coordinate * coordinate
                           : std::max(interface_ + std::copysign(std::pow(coordinate, 4), coordinate), 0.0);
}

double WallResponse::coordinate_at(std::size_t node) const {
    return std::lerp(axis_.first, axis_.last,
                     static_cast<double>(node) / static_cast<double>(axis_.nodes - 1));
}

template <class Value>
std::vector<numerics::SplineTable> WallResponse::tabulate(std::size_t channels, const Value& value) const {
    std::vector<numerics::SplineTable> tables;
    for (std::size_t first = 0; first < channels; first += channels_per_table) {
        tables.emplace_back(std::vector{axis_}, std::min(channels_per_table, channels - first),
                            [&](std::span<const double> point, std::span<double> values) {
                                const double share = (point[0] - axis_.first) / (axis_.last - axis_.first);
                                const auto node = static_cast<std::size_t>(
                                    std::lround(share * static_cast<double>(axis_.nodes - 1)));
                                for (std::size_t i = 0; i < values.size(); ++i) {
                                    values[i] = value(node, first + i);
                                }
                            });
    }
    return tables;
}

void WallResponse::tabulate_stress(const std::vector<WallProfiles>& profiles) {
    const std::size_t modes = modes_.instants().size();
    std::vector<RunningIntegral> running;
    for (const std::size_t instant : modes_.instants()) {
        running.emplace_back(profiles[instant].stress);
    }
    std::vector<double> integrals;
    for (std::size_t node = 0; node < axis_.nodes; ++node) {
        const double reach = reach_at(coordinate_at(node));
        const std::vector<double> breaks = 0 < interface_ && interface_ < reach
                                               ? std::vector{0.0, interface_ / reach, 1.0}
                                               : std::vector{0.0, 1.0};
        const std::array samples{profile_samples(breaks, SemiAxis::size),
                                 profile_samples(breaks, SemiAxis::half_length)};
        for (std::size_t mode = 0; mode < modes; ++mode) {
            integrals.push_back(running[mode].to(reach));
            auto& of_size = weights_[0].emplace_back();
            auto& of_length = weights_[1].emplace_back();
            for (std::size_t i = 0; i < samples[0].size(); ++i) {
                FLAWCAST_EXPECT(samples[0][i].u == samples[1][i].u);
                const double stress =
                    profile_at(profiles[modes_.instants()[mode]].stress, samples[0][i].u * reach);
                for (std::size_t n = 0; n < weight_count; ++n) {
                    of_size[n] += samples[0][i].weights[n] * stress;
                    of_length[n] += samples[1][i].weights[n] * stress;
                }
            }
        }
    }
    integral_tables_ =
        tabulate(modes, [&](std::size_t node, std::size_t mode) { return integrals[node * modes + mode]; });
    for (std::size_t axis = 0; axis < weights_.size(); ++axis) {
        weight_tables_.at(axis) = tabulate(modes * weight_count, [&](std::size_t node, std::size_t channel) {
            return weights_.at(axis)[node * modes + channel / weight_count].at(channel % weight_count);
        });
    }
}

void WallResponse::tabulate_temperature(const std::vector<WallProfiles>& profiles) {
    for (const WallProfiles& profile : profiles) {
        face_temperature_.emplace_back(profile.temperature.front().stress);
    }
    temperature_tables_ = tabulate(profiles.size(), [&](std::size_t node, std::size_t instant) {
        return profile_at(profiles[instant].temperature, reach_at(coordinate_at(node)));
    });
    coldest_.emplace(
        troughs_by_stage(channels_of(temperature_tables_, Expr::input(0)), stage_ends_),
        CheckedTable::Spec{
            .first = axis_.first, .last = axis_.last, .absolute_tolerance = coldest_tolerance / 3});
}

ThermalSeries WallResponse::with_temperatures(Series stress, const std::optional<Expr>& z) const {
    if (!z) {
        return {std::move(stress), face_temperature_, troughs_by_stage(face_temperature_, stage_ends_)};
    }
    auto [coldest, is_rough] = coldest_.value().at(coordinate_of(*z));
    // Where the table is in doubt, the bound is one that no steel can pass.
    const Expr allowance = select(is_rough, 1000, coldest_tolerance);
    for (Expr& temperature : coldest) {
        temperature -= allowance;
    }
    return {std::move(stress), channels_of(temperature_tables_, coordinate_of(*z)), coldest};
}

ThermalSeries WallResponse::at(const Influence& influence, SemiAxis axis, const Expr& reach,
                               const Expr& gain) const {
    const Series weights =
        channels_of(weight_tables_.at(static_cast<std::size_t>(axis)), coordinate_of(reach));
    Series k;
    for (std::size_t first = 0; first < weights.size(); first += weight_count) {
        k.push_back(gain * std::inner_product(influence.begin(), influence.end(), &weights[first], Expr(0)));
    }
    return with_temperatures(modes_.over_time(k),
                             axis == SemiAxis::size ? std::optional(reach) : std::nullopt);
}

ThermalSeries WallResponse::at(const BuriedFlaw& flaw, const Expr& z, const Expr& gain) const {
    Series k(modes_.instants().size());
    for (const auto& [edge, weight] : flaw.point.integral_weights(flaw.centre, flaw.size)) {
        const Series integrals = channels_of(integral_tables_, coordinate_of(max(edge, 0)));
        for (std::size_t mode = 0; mode < k.size(); ++mode) {
            k[mode] += weight * integrals[mode];
        }
    }
    for (Expr& each : k) {
        each *= gain * flaw.factor;
    }
    return with_temperatures(modes_.over_time(k), max(z, 0));
}

ThermalSeries WallResponse::at(const KnownInfluence& influence, SemiAxis axis, const Expr& reach,
                               const Expr& gain) const {
    const std::size_t modes = modes_.instants().size();
    std::vector<Series> at_nodes;
    for (std::size_t node = 0; node < axis_.nodes; ++node) {
        const std::array<double, weight_count> known = influence(reach_at(coordinate_at(node)));
        Series k;
        for (std::size_t mode = 0; mode < modes; ++mode) {
            const auto& weights = weights_.at(static_cast<std::size_t>(axis))[node * modes + mode];
            k.emplace_back(std::inner_product(weights.begin(), weights.end(), known.begin(), 0.0));
        }
        at_nodes.push_back(modes_.over_time(k));
    }
    const auto summed = [&](std::size_t node, std::size_t instant) {
        return at_nodes[node][instant].value();
    };
    Series k = channels_of(tabulate(face_temperature_.size(), summed), coordinate_of(reach));
    for (Expr& each : k) {
        each *= gain;
    }
    return with_temperatures(k, axis == SemiAxis::size ? std::optional(reach) : std::nullopt);
}

}  // namespace flawcast::fracture
