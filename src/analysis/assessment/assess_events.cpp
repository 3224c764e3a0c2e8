#include "analysis/assessment/assess_events.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/assessment/median_component.hpp"
#include "fracture/successor.hpp"
#include "results/names/assessment.hpp"
#include "results/names/events.hpp"
#include "service/history/median_history.hpp"

namespace flawcast::analysis {
namespace {

using fracture::Component;
using service::MedianHistory;

/// The size up to which the component stands, which the end of the solution's range bounds.
double largest_standing_size(const Component& component, const std::vector<double>& medians) {
    const double critical = MedianComponent(component, medians).critical_size().value;
    return std::isnan(critical) ? value_at(largest_size(component), medians) : critical;
}

/// The component with its crack as it is at the first step at or after this time; nothing if it has failed by
/// then.
std::optional<Component> grown_to(double time, const Component& component, const MedianHistory& history) {
    if (time == 0 || history.times.empty()) {
        return time == 0 || history.life > time ? std::optional(component) : std::nullopt;
    }
    const auto step =
        static_cast<std::size_t>(std::ranges::lower_bound(history.times, time) - history.times.begin());
    if (history.life <= time || step == history.times.size()) {
        return std::nullopt;
    }
    const auto surfaced =
        history.surfacing_time <= history.times[step] ? surface_successor(component) : std::nullopt;
    Component grown = surfaced ? surfaced->component : component;
    grown.crack = history.half_lengths.empty() || history.sizes[step] <= 0
                      ? grown.crack_of_size(history.sizes[step])
                      : fracture::Crack::with_half_length(history.sizes[step], history.half_lengths[step]);
    return grown;
}

void assess_proof_tests(const Component& component, const MedianHistory& history,
                        const std::vector<double>& medians, results::Tree& tree) {
    std::vector<std::string> names;
    std::vector<std::string> results;
    std::vector<std::string> modes;
    std::vector<double> times;
    std::vector<double> k;
    std::vector<double> largest;
    for (const fracture::ProofTest& test : component.proof_tests) {
        const std::optional<Component> grown = grown_to(test.time, component, history);
        Component tested = grown.value_or(component);
        tested.service = test.load_case;
        tested.cycle_ends.clear();
        const fracture::Verdict verdict = judge(tested);
        names.push_back(test.load_case.name);
        times.push_back(test.time);
        results.emplace_back(test.passed ? "passed" : "planned");
        modes.push_back(grown ? mode_name(first_mode(verdict, medians)) : "failed_before");
        k.push_back(grown ? value_at(verdict.reported_k, medians) : undefined);
        largest.push_back(largest_standing_size(tested, medians));
    }
    tree.set(paths::proof_tests::name, {names, "1", "name"});
    tree.set(paths::proof_tests::time, {times, "year", "name"});
    tree.set(paths::proof_tests::result, {results, "1", "name"});
    tree.set(paths::proof_tests::k,
             {k, std::string(text::fixed_unit(text::Dimension::stress_intensity)), "name"});
    tree.set(paths::proof_tests::mode, {modes, "1", "name"});
    tree.set(paths::proof_tests::largest_size, {largest, "mm", "name"});
}

/// A crack that does not grow to breakthrough is taken to break through at the length that it has.
void assess_leak(const Component& component, const MedianHistory& history, const std::vector<double>& medians,
                 results::Tree& tree) {
    std::optional<fracture::Successor> successor = through_wall_successor(component);
    const bool bursts = value_at(judge(component).wall_bursts, medians) != 0;
    bool ruptures = true;
    double length = undefined;
    double critical_length = undefined;
    if (successor) {
        Component& through = successor->component;
        if (std::isfinite(history.life)) {
            through.crack = successor->crack(
                fracture::Crack::with_half_length(history.size_at_failure, history.half_length_at_failure));
        }
        ruptures = bursts || first_mode(judge(through), medians).has_value();
        length = 2 * value_at(through.crack.size, medians);
        critical_length = 2 * largest_standing_size(through, medians);
    }
    tree.set(paths::leak::outcome, {std::string(ruptures ? "rupture" : "leak")});
    tree.set(paths::leak::length, {length, "mm"});
    tree.set(paths::leak::critical_length, {critical_length, "mm"});
    tree.set(paths::leak::time_to_rupture, {history.time_to_rupture, "year"});
}

}  // namespace

void assess_events(const study::Study& study, results::Tree& tree) {
    const Component& component = *study.component;
    const bool can_surface = component.geometry->facts().centre_depth.has_value();
    if (component.proof_tests.empty() && !component.leak && !can_surface) {
        return;
    }
    const std::vector<double> medians = study.space.medians();
    const bool grows = study.life && !study.life->growth.laws.empty();
    const MedianHistory history =
        grows ? service::median_history(component, *study.life, study.space) : MedianHistory{};
    if (grows && can_surface) {
        tree.set(paths::crack::surfacing_time, {history.surfacing_time, "year"});
    }
    if (!component.proof_tests.empty()) {
        assess_proof_tests(component, history, medians, tree);
    }
    if (component.leak) {
        assess_leak(component, history, medians, tree);
    }
}

}  // namespace flawcast::analysis
