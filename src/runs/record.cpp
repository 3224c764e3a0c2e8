#include "runs/record.hpp"

#include <array>

#include "execution/placement.hpp"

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
    tree.set("run/host", {execution::host_name()});
    tree.set("run/date", {utc_date(record.date)});
    tree.set("run/threads", {static_cast<std::int64_t>(record.threads)});
    tree.set("run/ranks", {static_cast<std::int64_t>(record.ranks)});
    tree.set("run/simd", {std::string(numerics::name_of(record.simd))});
    tree.set("run/seconds", {execution::now() - record.start, "s"});
    tree.set("run/cpu_seconds", {static_cast<double>(std::clock() - record.cpu_start) / CLOCKS_PER_SEC, "s"});
    tree.set("run/resumed", {std::int64_t{record.resumed ? 1 : 0}});
    if (!record.notes.empty()) {
        tree.set("run/notes", {record.notes, "1", "note"});
    }
    tree.set("run/state", {std::move(state), "1", "state_byte", true});
}

}  // namespace flawcast::runs
