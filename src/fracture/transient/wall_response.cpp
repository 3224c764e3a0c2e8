#include "fracture/transient/wall_response.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/contract.hpp"
#include "thermal/stress.hpp"

namespace flawcast::fracture {
namespace {

constexpr std::size_t weight_count = std::tuple_size_v<Influence>;
constexpr std::size_t channels_per_instant = 2 * weight_count + 2;
constexpr std::size_t instants_per_table = 12;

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
                           const std::vector<double>& instants) {
    const double clad = conduction.wall().cladding_thickness() / conduction.wall().thickness;
    const double interface = plane.from_dry_face ? 1 - clad : clad;
    interface_ = interface < plane.deepest ? interface : 0;
    axis_ = {coordinate_of(0).value(), coordinate_of(plane.deepest).value(), interface_ > 0 ? 97U : 49U};

    std::vector<WallProfiles> profiles;
    for (const double time : instants) {
        profiles.emplace_back(conduction, plane, time);
        face_temperature_.emplace_back(profiles.back().temperature.front().stress);
    }
    std::vector<RunningIntegral> integrals;
    integrals.reserve(profiles.size());
    for (const WallProfiles& profile : profiles) {
        integrals.emplace_back(profile.stress);
    }
    for (std::size_t node = 0; node < axis_.nodes; ++node) {
        const double reach = reach_at(coordinate_at(node));
        const std::vector<double> breaks = 0 < interface_ && interface_ < reach
                                               ? std::vector{0.0, interface_ / reach, 1.0}
                                               : std::vector{0.0, 1.0};
        const std::array samples{profile_samples(breaks, SemiAxis::size),
                                 profile_samples(breaks, SemiAxis::half_length)};
        for (std::size_t instant = 0; instant < profiles.size(); ++instant) {
            const WallProfiles& profile = profiles[instant];
            Entry& next = entries_.emplace_back(Entry{.temperature = profile_at(profile.temperature, reach),
                                                      .integral = integrals[instant].to(reach)});
            for (std::size_t i = 0; i < samples[0].size(); ++i) {
                FLAWCAST_EXPECT(samples[0][i].u == samples[1][i].u);
                const double stress = profile_at(profile.stress, samples[0][i].u * reach);
                for (std::size_t n = 0; n < weight_count; ++n) {
                    next.weights[0][n] += samples[0][i].weights[n] * stress;
                    next.weights[1][n] += samples[1][i].weights[n] * stress;
                }
            }
        }
    }
    tables_ = tabulate(channels_per_instant, [&](std::size_t node, std::size_t instant, std::size_t channel) {
        const Entry& at = entry(node, instant);
        return channel < 2 * weight_count    ? at.weights[channel / weight_count][channel % weight_count]
               : channel == 2 * weight_count ? at.temperature
                                             : at.integral;
    });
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
std::vector<numerics::SplineTable> WallResponse::tabulate(std::size_t per_instant, const Value& value) const {
    std::vector<numerics::SplineTable> tables;
    for (std::size_t first = 0; first < face_temperature_.size(); first += instants_per_table) {
        const std::size_t count = std::min(instants_per_table, face_temperature_.size() - first);
        tables.emplace_back(std::vector{axis_}, count * per_instant,
                            [&](std::span<const double> point, std::span<double> channels) {
                                const double share = (point[0] - axis_.first) / (axis_.last - axis_.first);
                                const auto node = static_cast<std::size_t>(
                                    std::lround(share * static_cast<double>(axis_.nodes - 1)));
                                for (std::size_t i = 0; i < channels.size(); ++i) {
                                    channels[i] = value(node, first + i / per_instant, i % per_instant);
                                }
                            });
    }
    return tables;
}

ThermalSeries WallResponse::at(const Influence& influence, SemiAxis axis, const Expr& reach) const {
    const Series channels = channels_of(tables_, coordinate_of(reach));
    ThermalSeries series;
    for (std::size_t instant = 0; instant < face_temperature_.size(); ++instant) {
        const Expr* own = &channels[instant * channels_per_instant];
        const Expr* weights = own + static_cast<std::size_t>(axis) * weight_count;
        series.stress.push_back(std::inner_product(influence.begin(), influence.end(), weights, Expr(0)));
        series.temperature.push_back(axis == SemiAxis::size ? own[2 * weight_count]
                                                            : face_temperature_[instant]);
    }
    return series;
}

ThermalSeries WallResponse::at(const BuriedFlaw& flaw, const Expr& z) const {
    ThermalSeries series{Series(face_temperature_.size())};
    const auto channels_at = [&](const Expr& depth) {
        return channels_of(tables_, coordinate_of(max(depth, 0)));
    };
    for (const auto& [edge, weight] : flaw.point.integral_weights(flaw.centre, flaw.size)) {
        const Series channels = channels_at(edge);
        for (std::size_t instant = 0; instant < series.stress.size(); ++instant) {
            series.stress[instant] +=
                flaw.factor * weight * channels[(instant + 1) * channels_per_instant - 1];
        }
    }
    const Series channels = channels_at(z);
    for (std::size_t instant = 0; instant < series.stress.size(); ++instant) {
        series.temperature.push_back(channels[instant * channels_per_instant + 2 * weight_count]);
    }
    return series;
}

ThermalSeries WallResponse::at(const KnownInfluence& influence, SemiAxis axis, const Expr& reach) const {
    std::vector<std::array<double, weight_count>> at_nodes;
    at_nodes.reserve(axis_.nodes);
    for (std::size_t node = 0; node < axis_.nodes; ++node) {
        at_nodes.push_back(influence(reach_at(coordinate_at(node))));
    }
    const auto summed = [&](std::size_t node, std::size_t instant, std::size_t channel) {
        const Entry& at = entry(node, instant);
        const auto& weights = at.weights.at(static_cast<std::size_t>(axis));
        return channel == 0 ? std::inner_product(weights.begin(), weights.end(), at_nodes[node].begin(), 0.0)
                            : at.temperature;
    };
    const Series channels = channels_of(tabulate(2, summed), coordinate_of(reach));
    ThermalSeries series;
    for (std::size_t instant = 0; instant < face_temperature_.size(); ++instant) {
        series.stress.push_back(channels[2 * instant]);
        series.temperature.push_back(axis == SemiAxis::size ? channels[2 * instant + 1]
                                                            : face_temperature_[instant]);
    }
    return series;
}

}  // namespace flawcast::fracture
