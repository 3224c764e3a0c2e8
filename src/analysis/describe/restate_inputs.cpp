#include "analysis/describe/restate_inputs.hpp"

#include <algorithm>

#include "numerics/program.hpp"
#include "results/names/estimator.hpp"
#include "study/inputs/affine_form.hpp"

namespace flawcast::analysis {
namespace {

void add_constant_inputs(const study::Study& study, results::Tree& tree) {
    for (const study::Input& input : study.inputs) {
        if (!input.value.is_constant()) {
            continue;
        }
        if (tree.contains(paths::design_point::importance)) {
            tree.set(results::join(paths::design_point::values, input.key),
                     {input.value.value(), std::string(text::fixed_unit(input.dimension))});
            tree.set(results::join(paths::design_point::importance, input.key), {0.0});
        }
        for (const char* group : {paths::sensitivity::first_order, paths::sensitivity::total}) {
            if (tree.contains(group)) {
                tree.set_estimate(results::join(group, input.key), {0, 0, 0, 0});
            }
        }
    }
}

void restate_design_point(const study::Study& study, results::Tree& tree) {
    const auto path_of = [](const std::string& key) {
        return results::join(paths::design_point::values, key);
    };
    std::vector<double> point = study.space.medians();
    for (std::size_t slot = 0; slot < point.size(); ++slot) {
        if (const std::string path = path_of(study.space.variables()[slot].key); tree.contains(path)) {
            point[slot] = tree.number(path);
        }
    }
    for (const study::Input& input : study.inputs) {
        if (tree.contains(path_of(input.key))) {
            tree.set(path_of(input.key),
                     {value_at(input.value, point), std::string(text::fixed_unit(input.dimension))});
        }
    }
}

/// The formula for each of the draws whose variables stand in this group.
std::vector<double> over_stored_draws(const numerics::Expr& formula, const random::InputSpace& space,
                                      const results::Tree& tree, Name group, std::size_t count) {
    const std::vector<std::size_t> slots = slots_of(formula);
    std::vector<std::vector<double>> columns;
    columns.reserve(slots.size());
    for (const std::size_t slot : slots) {
        columns.push_back(tree.numbers(results::join(group, space.variables()[slot].key)));
    }
    // The portable kernels give every processor the same digits.
    numerics::Machine machine(numerics::Program({&formula, 1}), numerics::Simd::portable);
    numerics::Batch batch(space.size());
    std::vector<double> values;
    while (values.size() < count) {
        const std::size_t size = std::min(count - values.size(), numerics::batch_size);
        for (std::size_t i = 0; i < slots.size(); ++i) {
            std::copy_n(&columns[i].at(values.size()), size, batch[slots[i]].begin());
        }
        machine.run(batch, size);
        std::copy_n(machine.output(0).begin(), size, std::back_inserter(values));
    }
    return values;
}

void restate_draws(const study::Study& study, Name group, results::Tree& tree) {
    // One input may follow another, so none is replaced until all are worked out.
    std::vector<std::pair<std::string, results::Entry>> restated;
    for (const study::Input& input : study.inputs) {
        const std::string path = results::join(group, input.key);
        const results::Entry* stored = tree.find(path);
        if (stored == nullptr) {
            continue;
        }
        const auto form = study::affine_form(input.value, study.space.variables());
        if (!form || form->slope != 1 || form->intercept != 0) {
            const std::size_t count = results::length_of(stored->value);
            restated.push_back(
                {path,
                 {over_stored_draws(input.value, study.space, tree, group, count),
                  std::string(text::fixed_unit(input.dimension)), stored->axis, stored->bulk}});
        }
    }
    for (auto& [path, entry] : restated) {
        tree.set(path, std::move(entry));
    }
}

}  // namespace

void restate_by_input(const study::Study& study, results::Tree& tree) {
    restate_design_point(study, tree);
    restate_draws(study, paths::draws::group, tree);
    restate_draws(study, paths::failures::group, tree);
    add_constant_inputs(study, tree);
}

}  // namespace flawcast::analysis
