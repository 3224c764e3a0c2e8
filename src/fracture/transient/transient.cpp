#include "fracture/transient/transient.hpp"

#include <algorithm>
#include <cmath>

#include "fracture/transient/instants.hpp"

namespace flawcast::fracture {
namespace {

// How closely the parabolas follow the wall. 1 % in K with 0.5 K moves a typical pf by 10 %.
/// A share of the largest stress at each depth, or of each load.
constexpr double stress_tolerance = 3e-3;
/// In K.
constexpr double temperature_tolerance = 0.3;
/// Warm prestress makes pf hang on the time at which K peaks, and so on K's slope.
constexpr double prestress_tightening = 0.2;

/// The wall at a few depths, and the loads, each in units of its tolerance.
class TransientProbes {
public:
    TransientProbes(const TransientSpec& spec, const thermal::Conduction& conduction)
        : spec_(spec), conduction_(conduction), share_(spec.warm_prestress ? prestress_tightening : 1) {
        for (double z = std::max(spec.nominal_reach, 0.02) / 4; z < spec.plane.deepest; z *= 2) {
            depths_.push_back(z);
        }
        depths_.push_back(spec.plane.deepest);
        largest_stress_.resize(depths_.size());
        for (const double time : conduction.times()) {
            const WallProfiles profiles(conduction, spec.plane, time);
            for (std::size_t i = 0; i < depths_.size(); ++i) {
                largest_stress_[i] =
                    std::max(largest_stress_[i], std::abs(profile_at(profiles.stress, depths_[i])));
            }
        }
        // The stress changes sign inside the wall, where K is still made by the stress nearer the face. An
        // event with no stress to speak of needs no instants for it.
        const double floor = std::max(std::ranges::max(largest_stress_) / 2, 0.1);
        for (double& largest : largest_stress_) {
            largest = std::max(largest, floor);
        }
    }

    std::vector<double> operator()(double time) const {
        const WallProfiles profiles(conduction_, spec_.plane, time);
        std::vector<double> probes;
        for (std::size_t i = 0; i < depths_.size(); ++i) {
            probes.push_back(profile_at(profiles.stress, depths_[i]) /
                             (share_ * stress_tolerance * largest_stress_[i]));
            probes.push_back(profile_at(profiles.temperature, depths_[i]) / temperature_tolerance);
        }
        probes.push_back(profile_at(profiles.temperature, 0) / (2 * temperature_tolerance));
        for (std::size_t kind = 0; kind < load_kinds.size(); ++kind) {
            if (largest_load_[kind] > 0) {
                probes.push_back(spec_.loads[kind].nominal(time) /
                                 (share_ * stress_tolerance * largest_load_[kind]));
            }
        }
        return probes;
    }

private:
    std::array<double, load_kinds.size()> largest_loads() const {
        std::array<double, load_kinds.size()> largest{};
        std::ranges::transform(spec_.loads, largest.begin(), [](const LoadHistory& load) {
            return std::max(load.nominal.greatest(), -load.nominal.least());
        });
        return largest;
    }

    const TransientSpec& spec_;
    const thermal::Conduction& conduction_;
    double share_;
    std::array<double, load_kinds.size()> largest_load_ = largest_loads();
    std::vector<double> depths_;
    std::vector<double> largest_stress_;
};

void sort_distinct(std::vector<double>& times) {
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
}

InstantSearch search_for(const TransientSpec& spec, const thermal::Conduction& conduction) {
    // A peak of K often lies on a row of the loads, so each row ends a span. Only a long record of fixed
    // values is left to the probes.
    constexpr std::size_t long_record = 30;
    InstantSearch search{spec.exposure.duration, TransientProbes(spec, conduction), conduction.times(),
                         corners_of(spec.exposure)};
    for (const LoadHistory& load : spec.loads) {
        const bool is_record =
            load.times.size() > long_record && std::ranges::all_of(load.values, &Expr::is_constant);
        std::vector<double>& times = is_record ? search.corners : search.ends;
        times.insert(times.end(), load.times.begin(), load.times.end());
    }
    sort_distinct(search.corners);
    sort_distinct(search.ends);
    return search;
}

}  // namespace

Expr LoadHistory::at(double time) const {
    if (times.empty()) {
        return 0;
    }
    const auto after = static_cast<std::size_t>(std::ranges::upper_bound(times, time) - times.begin());
    if (after == 0 || after == times.size()) {
        return after == 0 ? values.front() : values.back();
    }
    const double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
    return (1 - share) * values[after - 1] + share * values[after];
}

std::optional<Transient> Transient::solve(const TransientSpec& spec) {
    const auto conduction = std::make_shared<const thermal::Conduction>(spec.wall, spec.exposure);
    const std::optional<std::vector<double>> instants = choose_instants(search_for(spec, *conduction));
    if (!instants) {
        return std::nullopt;
    }
    Transient transient{.conduction = conduction,
                        .plane = spec.plane,
                        .instants = *instants,
                        .response = std::make_shared<const WallResponse>(*conduction, spec.plane, *instants,
                                                                         spec.nominal_reach),
                        .warm_prestress = spec.warm_prestress};
    for (const double time : *instants) {
        Loads& loads = transient.loads.emplace_back();
        for (std::size_t kind = 0; kind < load_kinds.size(); ++kind) {
            loads.*load_kinds[kind].member = spec.loads[kind].at(time);
        }
    }
    return transient;
}

bool Transient::has_loads() const { return !std::ranges::all_of(loads, is_unloaded); }

Expr Transient::wetted_depth(const FrontPoint& point) const {
    const Expr depth = point.depth.value_or(0);
    return plane.from_dry_face ? conduction->wall().thickness - depth : depth;
}

ThermalSeries Transient::thermal_at(const FrontPoint& point,
                                    const WallResponse::KnownInfluence& known) const {
    const double wall = conduction->wall().thickness;

    // A weld's toe concentrates thermal stress as it does any other that acts on the whole joint.
    const Expr gain = point.scale * (point.magnification * thermal_factor);
    ThermalSeries series = point.buried ? response->at(*point.buried, point.depth.value_or(0) / wall, gain)
                           : known      ? response->at(known, point.drives, point.reach, gain)
                                        : response->at(point.influence, point.drives, point.reach, gain);
    for (Series* temperatures : {&series.temperature, &series.coldest}) {
        for (Expr& temperature : *temperatures) {
            temperature += temperature_shift;
        }
    }
    return series;
}

Series Transient::k_at(const FrontPoint& point, const Loads& steady, const Series& thermal_k) const {
    const Expr steady_k = point.total(steady);
    const Loads per_load = point.scale * point.per_load();
    Series k;
    k.reserve(instants.size());
    for (std::size_t i = 0; i < instants.size(); ++i) {
        k.push_back(thermal_k.at(i) + (effect_of(loads[i], per_load) + steady_k));
    }
    return k;
}

LoadCase with_load_factor(LoadCase load_case, const Expr& factor) {
    load_case.primary = factor * load_case.primary;
    if (load_case.transient) {
        Transient scaled = *load_case.transient;
        for (Loads& loads : scaled.loads) {
            loads = factor * loads;
        }
        load_case.transient = std::make_shared<const Transient>(std::move(scaled));
    }
    return load_case;
}

}  // namespace flawcast::fracture
