#pragma once

#include <memory>

#include "execution/ranks/network.hpp"

namespace flawcast::execution {

bool is_built_with_mpi();

/// Loads the MPI library and joins the other ranks. Unless the caller had started MPI itself, the network's
/// end shuts it down. Throws InputError if the library cannot be used.
std::unique_ptr<Network> start_mpi();

}  // namespace flawcast::execution
