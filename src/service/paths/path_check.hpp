// Checks a table of paths against the integrator.
#pragma once

#include "service/paths/path_table.hpp"
#include "service/paths/reference_paths.hpp"

namespace flawcast::service {

/// A kink in K spoils the table's times most where little time has passed. So a cell that is out only there
/// still serves for failures that come late on the path.
inline constexpr double fine_trusted_place = 0.02;
inline constexpr double coarse_trusted_place = 0.5;

struct Miss {
    /// Its place among the paths that were checked.
    std::size_t path = 0;
    /// It lies well before the coarse trusted place, and the size is still close.
    bool is_early = false;
};

std::vector<Miss> misses_of(const PathTable& table, std::vector<ReferencePath> paths,
                            ReferencePaths& integrator, numerics::Simd simd);

}  // namespace flawcast::service
