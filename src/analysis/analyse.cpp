#include "analysis/analyse.hpp"

#include "analysis/cases/plant_register.hpp"
#include "analysis/cases/sweep.hpp"
#include "analysis/describe_component.hpp"
#include "analysis/describe_study.hpp"
#include "analysis/life.hpp"
#include "estimate/estimator.hpp"
#include "model/component_model.hpp"
#include "model/expression_model.hpp"
#include "service/life_model.hpp"

namespace flawcast::analysis {
namespace {

std::shared_ptr<const model::Model> model_of(const study::Study& study) {
    if (study.limit_state) {
        return model::make_expression_model(*study.limit_state, study.space.size());
    }
    if (study.life) {
        return service::life_model(*study.component, *study.life, study.space);
    }
    return model::component_model(*study.component, study.space);
}

/// The estimators see only the random inputs. A constant one has no importance, and the results say so.
void add_constant_inputs(const study::Study& study, results::Tree& tree) {
    for (const study::Input& input : study.inputs) {
        if (!input.value.is_constant()) {
            continue;
        }
        if (tree.contains("design_point/importance")) {
            tree.set("design_point/values/" + input.key,
                     {input.value.value(), std::string(text::fixed_unit(input.dimension))});
            tree.set("design_point/importance/" + input.key, {0.0});
        }
        for (const char* group : {"sensitivity/first_order", "sensitivity/total"}) {
            if (tree.contains(group)) {
                tree.set_estimate(results::join(group, input.key), {0, 0, 0, 0});
            }
        }
    }
}

}  // namespace

estimate::Problem problem_of(const study::Study& study, numerics::Simd simd) {
    return {model_of(study), study.space, study.options, simd};
}

results::Tree analyse(const study::Study& study, numerics::Simd simd, execution::Executor& executor) {
    results::Tree tree;
    describe_study(study, "run", tree);
    if (study.plant_register) {
        add_register(study, simd, executor, tree);
        if (study.component) {
            describe_model(*study.component, tree);
        }
        return tree;
    }
    const estimate::Problem problem = problem_of(study, simd);
    estimate::describe(problem, estimate::solve(problem, estimate::Detail::full, executor), tree);
    add_constant_inputs(study, tree);
    describe_component(study, tree);
    if (study.life) {
        describe_life(study, simd, executor, tree);
    }
    if (study.sweep) {
        add_sweep(study, simd, executor, tree);
    }
    return tree;
}

}  // namespace flawcast::analysis
