#include "flawcast/run.hpp"

#include "api/access.hpp"
#include "api/cluster_access.hpp"
#include "runs/driver.hpp"
#include "runs/merge.hpp"

namespace flawcast {
namespace {

Results drive(const Study& study, const std::string& command, const RunOptions& options) {
    execution::Team alone;
    Cluster* const cluster = options.cluster;
    return Access::wrap(
        runs::drive(Access::source(study), command, options,
                    cluster != nullptr ? ClusterAccess::launch(*cluster) : execution::Launch{},
                    cluster != nullptr ? ClusterAccess::team(*cluster) : alone));
}

}  // namespace

Results run(const Study& study, const RunOptions& options) { return drive(study, "run", options); }

Results plan(const Study& study, const RunOptions& options) { return drive(study, "plan", options); }

Results merge(const std::vector<std::filesystem::path>& shards, const MergeOptions& options) {
    return Access::wrap(runs::merge_shards(shards, options));
}

}  // namespace flawcast
