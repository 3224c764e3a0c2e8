#include "flawcast/check.hpp"

#include "analysis/describe/describe_component.hpp"
#include "analysis/describe/describe_study.hpp"
#include "api/access.hpp"

namespace flawcast {

Results check(const Study& study) {
    const study::Study read = study::read_study(Access::source(study));
    results::Tree tree;
    analysis::describe_study(read, "check", tree);
    analysis::describe_component(read, tree);
    return Access::wrap(std::move(tree));
}

}  // namespace flawcast
