#include "analysis/analyse.hpp"

#include "analysis/cases/sweep.hpp"
#include "analysis/describe/describe_component.hpp"
#include "analysis/describe/describe_study.hpp"
#include "analysis/describe/restate_inputs.hpp"
#include "analysis/plant/plant_register.hpp"
#include "analysis/solve/solution.hpp"
#include "estimate/estimator.hpp"
#include "model/component_model.hpp"
#include "model/expression_model.hpp"
#include "results/names/transient.hpp"
#include "service/history/crack_quantiles.hpp"
#include "service/life_model.hpp"
#include "study/cases/sweep_section.hpp"

namespace flawcast::analysis {
namespace {

constexpr const char* main_stage = "study";

std::shared_ptr<const model::Model> model_of(const study::Study& study,
                                             const service::LifeSettings& settings) {
    if (study.limit_state) {
        return model::make_expression_model(*study.limit_state, study.space.size());
    }
    if (study.life) {
        return service::life_model(*study.component, *study.life, study.space, settings);
    }
    return model::component_model(*study.component, study.space);
}

/// Gives all results but those of the sweep. `stage` names the work for the executor.
results::Tree analyse_one(const study::Study& study, const std::string& stage, numerics::Simd simd,
                          execution::Executor& executor) {
    results::Tree tree;
    describe_study(study, "run", tree);
    estimate::Problem problem = problem_of(study, simd);
    problem.stage = stage;
    const estimate::Detail detail = study.brief ? estimate::Detail::probabilities : estimate::Detail::full;
    estimate::write_results(problem, estimate::solve(problem, detail, executor), tree);
    restate_by_input(study, tree);
    if (!study.brief) {
        describe_component(study, tree);
    } else if (study.component) {
        describe_model(study, tree);
    }
    if (const auto plain = run_without_prestress(study, stage, simd, executor)) {
        tree.set_estimate(paths::transient::pf_without_prestress, *plain);
    }
    if (study.life && !study.brief) {
        service::describe_crack_quantiles(problem, executor, tree);
    }
    return tree;
}

results::Tree analyse_solved(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    // A study that is incomplete without its swept key stands for the sweep's first point.
    const bool needs_point = study.sweep && !study.sweep->stands_as_written;
    const study::Source source = needs_point ? study.sweep->point(study.source, 0) : study.source;
    const Solution solution = solve_for_target(source, *study.solve, main_stage, simd, executor);
    const study::Study solved = study::solved_at(study, solution.at);
    results::Tree tree =
        analyse_one(solved, stage_at(main_stage, study.solve->change(solution.at)), simd, executor);
    describe_solution(study, solution, case_result_of(solved, tree).held(), tree);
    return tree;
}

}  // namespace

estimate::Problem problem_of(const study::Study& study, numerics::Simd simd, double plan_multiple,
                             bool tabulates_paths) {
    const estimate::Method method = study.options.method;
    const bool margins_give_pf = is_approximation(method) || method == estimate::Method::subset;
    return {model_of(study, {simd, plan_multiple, tabulates_paths, margins_give_pf}), study.space,
            study.options, simd};
}

results::Tree analyse(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    if (study.plant_register) {
        return analyse_register(study, simd, executor);
    }
    results::Tree tree =
        study.solve ? analyse_solved(study, simd, executor) : analyse_one(study, main_stage, simd, executor);
    if (study.sweep) {
        add_sweep(study, simd, executor, tree);
    }
    return tree;
}

}  // namespace flawcast::analysis
