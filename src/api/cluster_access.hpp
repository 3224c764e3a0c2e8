// What lies behind the public Cluster.
#pragma once

#include "execution/ranks/communicator.hpp"
#include "execution/ranks/launch.hpp"
#include "flawcast/run.hpp"

namespace flawcast {

struct Cluster::State {
    execution::Launch launch;
    execution::Team team;
};

struct ClusterAccess {
    static const execution::Launch& launch(const Cluster& cluster) { return cluster.state_->launch; }
    static execution::Team& team(Cluster& cluster) { return cluster.state_->team; }
};

}  // namespace flawcast
