#include "flawcast/run.hpp"

#include "api/access.hpp"
#include "api/cluster_access.hpp"
#include "runs/driver.hpp"
#include "runs/merge.hpp"

namespace flawcast {
namespace {

runs::Review review_by(const std::function<void(const Results&)>& before_saving) {
    return [&before_saving](const results::Tree& tree) {
        if (before_saving) {
            before_saving(Access::wrap(tree));
        }
    };
}

Results drive(const Study& study, const std::string& command, const RunOptions& options) {
    execution::Communicator alone;
    Cluster* const cluster = options.cluster;
    return Access::wrap(
        runs::drive(Access::source(study), command, options, review_by(options.before_saving),
                    cluster != nullptr ? ClusterAccess::launch(*cluster) : execution::Launch{},
                    cluster != nullptr ? ClusterAccess::communicator(*cluster) : alone));
}

}  // namespace

Results run(const Study& study, const RunOptions& options) { return drive(study, "run", options); }

Results plan(const Study& study, const RunOptions& options) { return drive(study, "plan", options); }

Results merge(const std::vector<std::filesystem::path>& shards, const MergeOptions& options) {
    const study::Source* const expected = options.study ? &Access::source(*options.study) : nullptr;
    return Access::wrap(runs::merge_shards(shards, options, expected, review_by(options.before_saving)));
}

}  // namespace flawcast
