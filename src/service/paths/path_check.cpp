#include "service/paths/path_check.hpp"

#include <cmath>

namespace flawcast::service {
namespace {

/// As a share of the time that has gone by.
constexpr double time_tolerance = 8e-4;
/// In ln(a/c), and in ln a where the time is excused.
constexpr double crack_tolerance = 1e-3;
constexpr double early_place = 0.7 * coarse_trusted_place;
/// The check is made at these shares of each path's duration, and at its end.
constexpr std::array checked_shares{0.03, 0.15, 0.35, 0.6, 0.85};

enum CheckSlot : std::size_t { log_size_slot, log_ratio_slot, share_slot, check_slots };
enum CheckOutput : std::size_t { table_duration, table_place, table_log_size, table_log_ratio, size_slack };

numerics::Program checked_program(const PathTable& table) {
    const Path path = table.path_from(Expr::input(log_size_slot), Expr::input(log_ratio_slot));
    const Expr time = Expr::input(share_slot) * path.duration;
    const PathPoint point = table.at_time(path, time);
    const Expr slack = table.at_time(path, (1 + time_tolerance) * time).log_size - point.log_size;
    return numerics::Program(std::array{path.duration, point.place, point.log_size, point.log_ratio, slack});
}

}  // namespace

std::vector<Miss> misses_of(const PathTable& table, std::vector<ReferencePath> paths,
                            ReferencePaths& integrator, numerics::Simd simd) {
    numerics::Machine tabulated(checked_program(table), simd);
    numerics::Batch inputs(check_slots);
    std::vector<Miss> misses;
    for (std::size_t done = 0; done < paths.size(); done += numerics::batch_size) {
        const auto batch =
            std::span(paths).subspan(done, std::min(numerics::batch_size, paths.size() - done));
        for (std::size_t i = 0; i < batch.size(); ++i) {
            inputs[log_size_slot][i] = batch[i].start.log_size;
            inputs[log_ratio_slot][i] = batch[i].start.log_ratio;
        }
        tabulated.run(inputs, batch.size());
        for (std::size_t i = 0; i < batch.size(); ++i) {
            batch[i].time_unit = tabulated.output(table_duration)[i];
        }
        integrator.integrate(batch, checked_shares);
        for (std::size_t time = 0; time < checked_shares.size(); ++time) {
            inputs[share_slot].fill(checked_shares[time]);
            tabulated.run(inputs, batch.size());
            for (std::size_t i = 0; i < batch.size(); ++i) {
                const PathState& exact = batch[i].states[time];
                const double size_error = std::abs(exact.log_size - tabulated.output(table_log_size)[i]);
                const double ratio_error = std::abs(exact.log_ratio - tabulated.output(table_log_ratio)[i]);
                if (!(std::abs(batch[i].end_time - 1) <= time_tolerance && ratio_error <= crack_tolerance)) {
                    misses.push_back({done + i, false});
                } else if (!(size_error <= tabulated.output(size_slack)[i])) {
                    misses.push_back({done + i, size_error <= crack_tolerance &&
                                                    tabulated.output(table_place)[i] < early_place});
                }
            }
        }
    }
    return misses;
}

}  // namespace flawcast::service
