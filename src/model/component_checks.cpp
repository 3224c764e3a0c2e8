#include "model/component_checks.hpp"

#include <algorithm>

#include "fracture/successor.hpp"
#include "model/component_margin.hpp"

namespace flawcast::model {

std::vector<std::size_t> first_tests(const fracture::Component& component) {
    std::vector<std::size_t> tests;
    for (std::size_t test = 0; test < component.proof_tests.size(); ++test) {
        if (component.proof_tests[test].time == 0) {
            tests.push_back(test);
        }
    }
    std::stable_partition(tests.begin(), tests.end(),
                          [&](std::size_t test) { return component.proof_tests[test].passed; });
    return tests;
}

ComponentChecks::ComponentChecks(const fracture::Component& component)
    : verdicts{judge(component)}, tests(first_tests(component)) {
    if (const auto through = component.leak ? through_wall_successor(component) : std::nullopt) {
        rupture = verdicts.size();
        verdicts.push_back(judge(through->component));
    }
    for (const std::size_t test : tests) {
        verdicts.push_back(judge(component, component.crack, component.proof_tests[test].load_case));
    }
}

numerics::Expr ComponentChecks::margin(bool to_rupture, const random::InputSpace& space) const {
    numerics::Expr margin = balanced_margin(verdicts.front().margins, space);
    if (to_rupture && rupture > 0) {
        margin = max(margin, balanced_margin(verdicts[rupture].margins, space));
    }
    for (std::size_t test = first_test(); test < verdicts.size(); ++test) {
        margin = max(margin, -verdicts[test].margin);
    }
    return margin;
}

}  // namespace flawcast::model
