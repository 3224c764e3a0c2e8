#include "analysis/plan.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/analyse.hpp"
#include "analysis/describe/describe_component.hpp"
#include "analysis/describe/describe_study.hpp"
#include "analysis/describe/restate_inputs.hpp"
#include "analysis/plant/plant_register.hpp"
#include "estimate/estimator.hpp"
#include "service/history/crack_quantiles.hpp"
#include "service/planning/write_plan.hpp"
#include "study/cases/register_section.hpp"
#include "text/calendar.hpp"
#include "text/limits.hpp"

namespace flawcast::analysis {
namespace {

std::string time_in_words(const study::Study& study, double years) {
    return study.start_day ? text::format_date(text::day_after(*study.start_day, years))
                           : fmt::format("year {:g}", years);
}

void require_a_plan(const study::Study& study) {
    const auto refuse = [&](std::string_view key, std::string_view message) {
        throw InputError(fmt::format("{}: {}: {}", study.source.name, key, message));
    };
    const auto has_column = [&](const char* key) {
        return study.plant_register && std::ranges::count(study.plant_register->keys, key) > 0;
    };
    if (!study.life || !(study.life->plan || has_column("plan.target"))) {
        refuse(
            "plan",
            study.plant_register
                ? R"(is missing; give a service life, and a [plan] table with a target such as "1e-4 /km/year")"
                : "is missing; give a service life, and a [plan] table with a target, a pod and an action");
    } else if (!study.plant_register && study.life->plan->techniques.empty()) {
        refuse(
            "plan.pod",
            R"(is missing; give a detection curve, such as { curve = "log-logistic", a50 = "1 mm", a90 = "3 mm" }, and an action)");
    }
    if (is_approximation(study.options.method)) {
        refuse("analysis.method", fmt::format("{} gives no curve over time, so it cannot plan; use auto",
                                              name_of(study.options.method)));
    }
    if (study.life->timeline.steps() > limits::inspections) {
        refuse("service.step", fmt::format("gives {} steps; a plan takes at most {}",
                                           study.life->timeline.steps(), limits::inspections));
    }
}

}  // namespace

results::Tree plan(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    require_a_plan(study);
    if (study.plant_register) {
        return plan_register(study, simd, executor);
    }
    results::Tree tree;
    describe_study(study, "plan", tree);
    const estimate::Problem problem = problem_of(study, simd);
    service::Plan found = service::make_plan(*study.component, *study.life, problem, executor);
    const std::vector<service::Remedy> remedies =
        service::find_remedies(*study.component, *study.life, problem, executor, found);
    estimate::write_results(found.problem, found.outcome, tree);
    restate_by_input(study, tree);
    describe_component(study, tree);
    service::describe_crack_quantiles(found.problem, executor, tree);
    service::write_plan(
        found, remedies, [&](double years) { return time_in_words(study, years); }, tree);
    return tree;
}

}  // namespace flawcast::analysis
