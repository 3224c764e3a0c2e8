#include <cstdlib>

#include "api/cluster_access.hpp"

namespace flawcast {

Cluster::Cluster() {
    const execution::Launch launch = execution::read_launch(
        [](const char* name) { return std::getenv(name); }, execution::own_parentage());
    state_ = std::make_unique<State>(State{launch, execution::Communicator(execution::connect(launch))});
}

Cluster::~Cluster() = default;

std::size_t Cluster::rank() const { return state_->communicator.rank(); }

std::size_t Cluster::size() const { return state_->communicator.size(); }

void Cluster::together(const std::function<void()>& work) { state_->communicator.together(work); }

}  // namespace flawcast
