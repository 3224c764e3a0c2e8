#include "runs/record.hpp"

#include <array>

#include "execution/ranks/placement.hpp"
#include "results/names/run.hpp"

namespace flawcast::runs {

namespace {

std::string utc_date(std::time_t time) {
    std::tm parts{};
    gmtime_r(&time, &parts);
    std::array<char, 32> text{};
    return {text.data(), std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &parts)};
}

}  // namespace

void describe_run(const RunRecord& record, Bytes state, results::Tree& tree) {
    tree.set(paths::run::host, {execution::host_name()});
    tree.set(paths::run::date, {utc_date(record.date)});
    tree.set(paths::run::threads, {static_cast<std::int64_t>(record.threads)});
    tree.set(paths::run::ranks, {static_cast<std::int64_t>(record.ranks)});
    tree.set(paths::run::simd, {std::string(numerics::name_of(record.simd))});
    tree.set(paths::run::seconds, {execution::now() - record.start, "s"});
    tree.set(paths::run::cpu_seconds,
             {static_cast<double>(std::clock() - record.cpu_start) / CLOCKS_PER_SEC, "s"});
    tree.set(paths::run::resumed, {std::int64_t{record.resumed ? 1 : 0}});
    if (!record.notes.empty()) {
        tree.set(paths::run::notes, {record.notes, "1", "note"});
    }
    tree.set(paths::run::state, {std::move(state), "1", "state_byte", true});
}

}  // namespace flawcast::runs
