#include "flawcast/assess.hpp"

#include "analysis/assessment/assess.hpp"
#include "api/access.hpp"

namespace flawcast {

Results assess(const Study& study) {
    return Access::wrap(analysis::assess(study::read_study(Access::source(study))));
}

}  // namespace flawcast
