// What lies behind the public Cluster.
#pragma once

#include "execution/ranks/communicator.hpp"
#include "execution/ranks/launch.hpp"
#include "flawcast/run.hpp"

namespace flawcast {

struct Cluster::State {
    execution::Launch launch;
    execution::Communicator communicator;
};

struct ClusterAccess {
    static const execution::Launch& launch(const Cluster& cluster) { return cluster.state_->launch; }
    static execution::Communicator& communicator(Cluster& cluster) { return cluster.state_->communicator; }
};

}  // namespace flawcast
