#include "analysis/describe/describe_component.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/assessment/median_component.hpp"
#include "analysis/describe/describe_transient.hpp"
#include "base/contract.hpp"
#include "base/hash.hpp"
#include "fracture/failure/diagram.hpp"
#include "fracture/successor.hpp"
#include "random/stream.hpp"
#include "results/names/component.hpp"

namespace flawcast::analysis {
namespace {

using fracture::Component;
using numerics::Expr;

const std::string& k_units() {
    static const std::string units(text::fixed_unit(text::Dimension::stress_intensity));
    return units;
}

/// Evaluates each formula over some draws of the study's inputs. They are for pictures, and feed no estimate.
std::vector<std::vector<double>> illustrative_draws(const study::Study& study,
                                                    const std::vector<Expr>& formulas, std::size_t batches) {
    constexpr numerics::Simd simd = numerics::Simd::portable;
    std::vector<random::Stream> streams;
    for (const random::Variable& variable : study.space.variables()) {
        streams.emplace_back(hash(hash(study.options.seed, "illustration"), variable.key), simd);
    }
    numerics::Machine machine(numerics::Program(formulas), simd);
    numerics::Batch points(streams.size());
    numerics::Batch values(streams.size());
    std::vector<std::vector<double>> draws(formulas.size());
    for (std::size_t batch = 0; batch < batches; ++batch) {
        for (std::size_t i = 0; i < streams.size(); ++i) {
            streams[i].fill_normal(points[i], numerics::batch_size);
        }
        study.space.values_at(points, values, numerics::batch_size, simd);
        machine.run(values, numerics::batch_size);
        for (std::size_t i = 0; i < draws.size(); ++i) {
            draws[i].insert(draws[i].end(), machine.output(i).begin(), machine.output(i).end());
        }
    }
    return draws;
}

/// The quantiles are exact where the toughness has one variable, and otherwise come from 16,384 draws.
void describe_toughness(const study::Study& study, const Expr& toughness, results::Tree& tree) {
    std::vector<double> probabilities{0.001, 0.002, 0.005};
    for (int percent = 1; percent < 100; ++percent) {
        probabilities.push_back(percent / 100.0);
    }
    probabilities.insert(probabilities.end(), {0.995, 0.998, 0.999});

    const std::vector<std::size_t> slots = slots_of(toughness);
    std::vector<double> quantiles;
    if (slots.size() > 1) {
        std::vector<double> draws = illustrative_draws(study, {toughness}, 64).front();
        // Those that are not a number have failed, like a toughness of 0.
        std::replace_if(
            draws.begin(), draws.end(), [](double value) { return std::isnan(value); }, 0);
        std::sort(draws.begin(), draws.end());
        for (const double probability : probabilities) {
            quantiles.push_back(
                draws[static_cast<std::size_t>(probability * static_cast<double>(draws.size()))]);
        }
    } else {
        std::vector<double> values = study.space.medians();
        for (const double probability : probabilities) {
            for (const std::size_t slot : slots) {
                values[slot] = study.space.variables()[slot].distribution.quantile(probability);
            }
            quantiles.push_back(value_at(toughness, values));
        }
        // The probabilities are symmetric, so this serves a toughness that falls as its variable rises.
        if (quantiles.front() > quantiles.back()) {
            std::reverse(quantiles.begin(), quantiles.end());
        }
    }
    tree.set(paths::toughness::probability, {probabilities, "1", "probability", true});
    tree.set(paths::toughness::quantile, {quantiles, k_units(), "probability", true});
}

/// The sizes run from 0 in 50 to 125 steps of 1, 2 or 5 times a power of ten, and end with `last` itself.
std::vector<double> round_sizes_up_to(double last) {
    FLAWCAST_EXPECT(last > 0 && std::isfinite(last));
    const double per_unit = std::pow(10, -std::floor(std::log10(last / 50)));
    const double units = last / 50 * per_unit;
    const double stride = units >= 5 ? 5 : units >= 2 ? 2 : 1;
    std::vector<double> sizes;
    for (int step = 0; step * stride / per_unit < last * (1 - 1e-9); ++step) {
        sizes.push_back(step * stride / per_unit);
    }
    sizes.push_back(last);
    return sizes;
}

void describe_k_curve(const Component& component, const MedianComponent& median, double toughness,
                      results::Tree& tree) {
    const double size = median(component.crack.size);
    const double critical = median.critical_size().value;
    const double reach = std::isnan(critical) ? 10 * size : std::max(1.5 * critical, 2 * size);
    const double largest = median(largest_size(component));
    const bool whole_range = std::isfinite(largest) && (std::isnan(critical) || largest < reach);
    const double last = whole_range ? largest : reach > 0 ? reach : 1;

    const std::vector<double> sizes = round_sizes_up_to(last);
    FLAWCAST_EXPECT(sizes.size() <= numerics::batch_size);
    std::vector<MedianComponent::Trial> trials;
    trials.reserve(sizes.size());
    for (const double each : sizes) {
        trials.push_back({each});
    }
    const std::vector<MedianComponent::Response> responses = median.respond(trials);
    const auto set_column = [&](Name path, double MedianComponent::Response::*member) {
        std::vector<double> column;
        column.reserve(responses.size());
        for (const MedianComponent::Response& response : responses) {
            column.push_back(response.*member);
        }
        tree.set(path, {column, k_units(), "size"});
    };
    tree.set(paths::k_curve::size, {sizes, "mm", "size"});
    set_column(paths::k_curve::k, &MedianComponent::Response::k);
    if (component.geometry->facts().elliptical) {
        set_column(paths::k_curve::k_deepest, &MedianComponent::Response::k_deepest);
        set_column(paths::k_curve::k_surface, &MedianComponent::Response::k_surface);
    }
    tree.set(paths::k_curve::toughness, {toughness, k_units()});
    tree.set(paths::k_curve::critical_size, {critical, "mm"});
}

/// The failure line of the FAD is drawn for the median strengths, and drops to 0 at the cut-off of Lr.
void describe_diagram_curve(const Component& component, const MedianComponent& median, results::Tree& tree) {
    fracture::Material material = component.material;
    for (auto* stress : {&material.yield_strength, &material.tensile_strength, &material.youngs_modulus}) {
        *stress = median(stress->value_or(undefined));
    }
    const double lr_max = lr_cut_off(material).value();
    constexpr int steps = 100;
    std::vector<double> lr;
    for (int step = 0; step <= steps; ++step) {
        lr.push_back(lr_max * step / steps);
    }
    if (material.yield_plateau && lr_max > 1) {
        lr.insert(lr.end(), {1 - 1e-9, 1});
        std::sort(lr.begin(), lr.end());
    }
    std::vector<double> kr;
    kr.reserve(lr.size() + 1);
    for (const double each : lr) {
        kr.push_back(std::max(assessment_curve(component.criterion, material, each).value(), 0.0));
    }
    lr.push_back(std::nextafter(lr.back(), infinity));
    kr.push_back(0);
    tree.set(paths::diagram::lr, {lr, "1", "lr", true});
    tree.set(paths::diagram::kr, {kr, "1", "lr", true});
}

void describe_diagram_draws(const study::Study& study, results::Tree& tree) {
    using fracture::Mode;
    const fracture::Verdict verdict = judge(*study.component);
    if (!verdict.diagram || study.space.size() == 0) {
        return;
    }
    const Expr placed = !either(verdict.fails_by(Mode::nonphysical), verdict.fails_by(Mode::out_of_range));
    const Expr outside = either(verdict.fails_by(Mode::collapse), verdict.fails_by(Mode::fracture));
    const auto draws =
        illustrative_draws(study, {placed, verdict.diagram->lr, verdict.diagram->kr, outside}, 2);
    std::vector<double> lr;
    std::vector<double> kr;
    std::vector<std::int64_t> failed;
    for (std::size_t i = 0; i < draws[0].size(); ++i) {
        if (draws[0][i] != 0 && std::isfinite(draws[2][i])) {
            lr.push_back(draws[1][i]);
            kr.push_back(draws[2][i]);
            failed.push_back(draws[3][i] != 0 ? 1 : 0);
        }
    }
    if (!lr.empty()) {
        tree.set(paths::diagram::draw_lr, {lr, "1", "draw", true});
        tree.set(paths::diagram::draw_kr, {kr, "1", "draw", true});
        tree.set(paths::diagram::draw_failed, {failed, "1", "draw", true});
    }
}

/// The size beyond which a crack counts as failed for want of a solution, such as "80 % of the wall". Empty
/// if there is none.
std::string size_limit_in_words(const study::Study& study) {
    // A buried flaw goes on as a surface crack, and ends where that does.
    const std::optional<fracture::Successor> surfaced = surface_successor(*study.component);
    const fracture::Geometry::Facts& facts =
        (surfaced ? surfaced->component : *study.component).geometry->facts();
    const std::vector<double> medians = study.space.medians();
    const double largest = value_at(facts.largest_size, medians);
    const double severing = value_at(facts.severing_size, medians);
    if (!std::isfinite(largest)) {
        return "";
    }
    if (severing == value_at(facts.thickness, medians) && std::isfinite(severing)) {
        return fmt::format("{:.0f} % of the wall", 100 * largest / severing);
    }
    return "a size of " + text::shown_quantity(largest, text::Dimension::length, study.unit_system());
}

}  // namespace

void describe_model(const study::Study& study, results::Tree& tree) {
    const Component& component = *study.component;
    const Component::Names& names = component.names;
    const fracture::Geometry::Facts& facts = component.geometry->facts();
    tree.set(paths::model::geometry, {names.geometry});
    tree.set(paths::model::sketch, {names.sketch});
    tree.set(paths::model::solution, {names.solution});
    if (!names.side.empty()) {
        tree.set(paths::model::side, {names.side});
    }
    if (names.cracks > 0) {
        tree.set(paths::model::cracks, {names.cracks});
    }
    tree.set(paths::model::criterion, {names.criterion});
    tree.set(paths::model::source, {facts.source});
    tree.set(paths::model::range, {facts.range});
    if (const std::string limit = size_limit_in_words(study); !limit.empty()) {
        tree.set(paths::model::size_limit, {limit});
    }
    if (!names.bounds.empty()) {
        tree.set(paths::model::bounds, {names.bounds, "1", "bound"});
    }
    std::vector<std::string> assumptions = facts.assumptions;
    assumptions.insert(assumptions.end(), names.assumptions.begin(), names.assumptions.end());
    if (!assumptions.empty()) {
        tree.set(paths::model::assumptions, {assumptions, "1", "assumption"});
    }
}

void describe_component(const study::Study& study, results::Tree& tree) {
    if (!study.component) {
        return;
    }
    const Component& component = *study.component;
    const MedianComponent median(study);
    describe_model(study, tree);
    const std::optional<Expr> toughness = governing_toughness(study);
    if (toughness) {
        describe_toughness(study, *toughness, tree);
    }
    describe_k_curve(component, median, median(toughness.value_or(undefined)), tree);
    describe_transient(study, tree);
    if (component.criterion != fracture::Criterion::lefm) {
        describe_diagram_curve(component, median, tree);
        describe_diagram_draws(study, tree);
    }
}

}  // namespace flawcast::analysis
