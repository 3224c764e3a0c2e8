#include "analysis/cases/sweep.hpp"

#include "analysis/cases/case_result.hpp"
#include "study/cases/sweep_section.hpp"

namespace flawcast::analysis {

void add_sweep(const study::Study& study, numerics::Simd simd, execution::Executor& executor,
               results::Tree& tree) {
    const study::Sweep& sweep = *study.sweep;
    CaseTable table("sweep point");
    for (std::size_t i = 0; i < sweep.values.size(); ++i) {
        CaseResult result;
        if (!executor.is_cut_short()) {
            result = solve_case(sweep.point(study.source, i), "sweep/" + std::to_string(i), simd, executor);
        }
        table.add(sweep.labels[i], result);
    }
    tree.set("sweep/key", {sweep.key});
    tree.set("sweep/values",
             {sweep.numbers.empty() ? results::Value(sweep.labels) : sweep.numbers, sweep.units, "values"});
    table.describe("sweep", "values", study.life != nullptr, tree);
}

}  // namespace flawcast::analysis
