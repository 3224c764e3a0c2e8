#include "flawcast/fit.hpp"

#include "api/access.hpp"
#include "fit/distribution/distribution_fit.hpp"
#include "fit/growth/growth_fit.hpp"
#include "fit/pod/pod_fit.hpp"
#include "text/tables/table_file.hpp"

namespace flawcast {

Results fit_distribution(const std::filesystem::path& data, const DistributionFitOptions& options) {
    return Access::wrap(fit::fit_distribution(text::read_table(data, options.sheet), options));
}

Results fit_pod(const std::filesystem::path& data, const PodFitOptions& options) {
    return Access::wrap(fit::fit_pod(text::read_table(data, options.sheet), options));
}

Results fit_growth(const std::filesystem::path& data, const Study& study, const GrowthFitOptions& options) {
    return Access::wrap(
        fit::fit_growth(text::read_table(data, options.sheet), Access::source(study), options));
}

}  // namespace flawcast
