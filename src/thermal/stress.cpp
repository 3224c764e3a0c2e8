#include "thermal/stress.hpp"

#include <array>

#include "base/contract.hpp"

namespace flawcast::thermal {
namespace {

/// The metal at one depth, at its temperature.
struct Fibre {
    double depth;
    double modulus;
    double poisson;
    double free_strain;
};

std::vector<Fibre> fibres_of(const Wall& wall, std::span<const double> depths,
                             std::span<const double> temperatures) {
    // With one metal, any temperature serves.
    const double stress_free = wall.cladding ? wall.cladding->stress_free_temperature : temperatures.back();
    std::vector<Fibre> fibres;
    const auto add = [&](const Metal& metal, std::size_t node) {
        const auto expanded = [&](double t) { return metal.expansion(t) * (t - metal.expansion_reference); };
        fibres.push_back({depths[node], metal.youngs_modulus(temperatures[node]), metal.poissons_ratio,
                          expanded(temperatures[node]) - expanded(stress_free)});
    };
    for (std::size_t node = 0; node < depths.size(); ++node) {
        if (wall.cladding && depths[node] <= wall.cladding->thickness) {
            add(wall.cladding->metal, node);
        }
        if (depths[node] >= wall.cladding_thickness()) {
            add(wall.base, node);
        }
    }
    FLAWCAST_EXPECT(fibres.size() == depths.size() + (wall.cladding ? 1 : 0));
    return fibres;
}

using Pair = std::array<double, 2>;

/// The x and y for which x first + y second + rest = 0.
Pair balancing(const Pair& first, const Pair& second, const Pair& rest) {
    const double determinant = first[0] * second[1] - first[1] * second[0];
    return {(second[0] * rest[1] - second[1] * rest[0]) / determinant,
            (first[1] * rest[0] - first[0] * rest[1]) / determinant};
}

std::vector<StressPoint> plate_stress(const std::vector<Fibre>& fibres, bool bends) {
    const auto biaxial = [](const Fibre& fibre) { return fibre.modulus / (1 - fibre.poisson); };
    // The force and the moment of a stress that is a straight line between the fibres.
    const auto resultants = [&](const auto& strain) {
        Pair sums{};
        for (std::size_t i = 1; i < fibres.size(); ++i) {
            const double x0 = fibres[i - 1].depth;
            const double x1 = fibres[i].depth;
            const double s0 = biaxial(fibres[i - 1]) * strain(fibres[i - 1]);
            const double s1 = biaxial(fibres[i]) * strain(fibres[i]);
            sums[0] += (x1 - x0) * (s0 + s1) / 2;
            sums[1] += (x1 - x0) * (s0 * (2 * x0 + x1) + s1 * (x0 + 2 * x1)) / 6;
        }
        return sums;
    };
    const Pair stretching = resultants([](const Fibre&) { return 1.0; });
    const Pair bending = resultants([](const Fibre& fibre) { return fibre.depth; });
    const Pair heating = resultants([](const Fibre& fibre) { return -fibre.free_strain; });
    const auto [stretch, curvature] =
        bends ? balancing(stretching, bending, heating) : Pair{-heating[0] / stretching[0], 0};

    std::vector<StressPoint> points;
    points.reserve(fibres.size());
    for (const Fibre& fibre : fibres) {
        const double stress = biaxial(fibre) * (stretch + curvature * fibre.depth - fibre.free_strain);
        points.push_back({fibre.depth, stress, stress});
    }
    return points;
}

struct PipeTrial {
    std::vector<StressPoint> points;
    /// The radial stress on the outer face, and the axial force over 2 pi. Both are 0 in the true solution.
    Pair unbalanced{};
};

/// Integrates the radial displacement and stress outward from a free bore, by Heun's method. `heated` is 1 to
/// include the free strain and 0 to leave it out.
PipeTrial pipe_trial(const std::vector<Fibre>& fibres, double inner_radius, double bore_strain,
                     double axial_strain, double heated) {
    struct Response {
        StressPoint stress;
        /// Of the displacement and the radial stress, with the radius.
        Pair slopes;
    };
    const auto respond = [&](const Fibre& fibre, const Pair& state) {
        const auto [displacement, radial] = state;
        const double radius = inner_radius + fibre.depth;
        const double nu = fibre.poisson;
        const double free = heated * fibre.free_strain;
        const double round = displacement / radius - free;
        const double along = axial_strain - free;
        const double stiffness = fibre.modulus / (1 - nu * nu);
        const double hoop = stiffness * (round + nu * along) + nu / (1 - nu) * radial;
        const double axial = stiffness * (along + nu * round) + nu / (1 - nu) * radial;
        return Response{{fibre.depth, hoop, axial},
                        {free + (radial - nu * (hoop + axial)) / fibre.modulus, (hoop - radial) / radius}};
    };
    Pair state{bore_strain * inner_radius, 0};
    Response here = respond(fibres[0], state);
    PipeTrial trial{{here.stress}};
    for (std::size_t i = 1; i < fibres.size(); ++i) {
        const double width = fibres[i].depth - fibres[i - 1].depth;
        const Pair ahead =
            respond(fibres[i], {state[0] + width * here.slopes[0], state[1] + width * here.slopes[1]}).slopes;
        state = {state[0] + width * (here.slopes[0] + ahead[0]) / 2,
                 state[1] + width * (here.slopes[1] + ahead[1]) / 2};
        const Response next = respond(fibres[i], state);
        trial.unbalanced[1] += width / 2 *
                               (here.stress.axial * (inner_radius + here.stress.depth) +
                                next.stress.axial * (inner_radius + next.stress.depth));
        trial.points.push_back(next.stress);
        here = next;
    }
    trial.unbalanced[0] = state[1];
    return trial;
}

/// The problem is linear in the two unknown strains, so three trials fix them.
std::vector<StressPoint> pipe_stress(const std::vector<Fibre>& fibres, double inner_radius) {
    const auto [bore_strain, axial_strain] = balancing(pipe_trial(fibres, inner_radius, 1, 0, 0).unbalanced,
                                                       pipe_trial(fibres, inner_radius, 0, 1, 0).unbalanced,
                                                       pipe_trial(fibres, inner_radius, 0, 0, 1).unbalanced);
    return pipe_trial(fibres, inner_radius, bore_strain, axial_strain, 1).points;
}

}  // namespace

std::vector<StressPoint> thermal_stress(const Wall& wall, std::span<const double> depths,
                                        std::span<const double> temperatures) {
    FLAWCAST_EXPECT(depths.size() == temperatures.size() && depths.size() > 1);
    const std::vector<Fibre> fibres = fibres_of(wall, depths, temperatures);
    return wall.shape == Shape::pipe ? pipe_stress(fibres, wall.inner_radius)
                                     : plate_stress(fibres, wall.shape == Shape::plate_free_to_bend);
}

}  // namespace flawcast::thermal
