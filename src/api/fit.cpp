#include "flawcast/fit.hpp"

#include "api/access.hpp"
#include "fit/distribution/distribution_fit.hpp"
#include "fit/growth/growth_fit.hpp"
#include "fit/pod/pod_fit.hpp"
#include "text/strings.hpp"
#include "text/tables/table_file.hpp"

namespace flawcast {
namespace {

template <class Options>
text::DataTable table_to_fit(const std::filesystem::path& data, const Options& options) {
    if (!options.csv) {
        return text::read_table(data, options.sheet);
    }
    const std::string name = text::printable(data.string());
    return {text::table_text(*options.csv, name, options.sheet), name};
}

}  // namespace

Results fit_distribution(const std::filesystem::path& data, const DistributionFitOptions& options) {
    return Access::wrap(fit::fit_distribution(table_to_fit(data, options), options));
}

Results fit_pod(const std::filesystem::path& data, const PodFitOptions& options) {
    return Access::wrap(fit::fit_pod(table_to_fit(data, options), options));
}

Results fit_growth(const std::filesystem::path& data, const Study& study, const GrowthFitOptions& options) {
    return Access::wrap(fit::fit_growth(table_to_fit(data, options), Access::source(study), options));
}

}  // namespace flawcast
