#include "analysis/cases/sweep.hpp"

#include "analysis/cases/case_table.hpp"
#include "analysis/solve/solution.hpp"
#include "results/names/cases.hpp"
#include "study/cases/case_checker.hpp"
#include "study/cases/sweep_section.hpp"

namespace flawcast::analysis {

void add_sweep(const study::Study& study, numerics::Simd simd, execution::Executor& executor,
               results::Tree& tree) {
    const study::Sweep& sweep = *study.sweep;
    std::vector<CaseResult> points(sweep.values.size(), {.targets = targets_of(study)});
    std::vector<Solution> solutions(points.size());
    for (std::size_t i = 0; i < points.size() && !executor.is_cut_short(); ++i) {
        const study::Source source = sweep.point(study.source, i);
        const std::string stage = "sweep/" + std::to_string(i);
        if (!study.solve) {
            points[i] = run_case(study::read_case(source), stage, simd, executor);
            continue;
        }
        solutions[i] = solve_for_target(source, *study.solve, stage, simd, executor);
        const study::Override change = study.solve->change(solutions[i].at);
        points[i] = run_case(study::read_case(study::changed(source, {change})), stage_at(stage, change),
                             simd, executor);
        points[i].evaluations += solutions[i].evaluations;
        if (const auto warning = warning_of(study, solutions[i], points[i].held())) {
            points[i].warn(*warning, points[i].pf.value);
        }
    }
    const std::string axis(results::name_of(paths::sweep::values));
    tree.set(paths::sweep::key, {sweep.key});
    tree.set(paths::sweep::values,
             {sweep.numbers.empty() ? results::Value(sweep.labels) : sweep.numbers, sweep.units, axis});
    if (study.solve) {
        describe_solutions(*study.solve, solutions, paths::sweep::group, axis, tree);
    }
    describe_cases(points, paths::sweep::group, axis, study.life != nullptr, tree);
    warn_of_cases(points, sweep.labels, "sweep point", {}, tree);
}

}  // namespace flawcast::analysis
