#include "runs/inheritance.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/checksum.hpp"
#include "estimate/samplers/block_schedule.hpp"
#include "flawcast/version.hpp"
#include "results/names/run.hpp"
#include "text/strings.hpp"

namespace flawcast::runs {
namespace {

/// These take under a second even over a service life, and show a probability of 1e-3 that is out by half.
constexpr std::uint64_t audit_blocks = estimate::block_of(std::uint64_t{1} << 17U);

/// An audit to this cov stands in for a first block that differs.
constexpr double sharp_audit_cov = 0.02;

/// True if they are further apart than twice the reach of their 95 % intervals: four standard errors or more.
bool are_at_odds(const Estimate& a, const Estimate& b) {
    const Estimate& low = a.value < b.value ? a : b;
    const Estimate& high = a.value < b.value ? b : a;
    return high.value - low.value > 2 * ((low.upper - low.value) + (high.value - high.lower));
}

bool passes_audit(const execution::BlockJob& job, const execution::JobRecord& record, bool is_same) {
    const auto saved = job.empty_tally();
    ByteReader in(record.tally);
    saved->merge(in);
    const auto fresh = job.empty_tally();
    const auto worker = job.worker();
    for (std::uint64_t block = 0; block < (is_same ? std::min(record.done, audit_blocks) : audit_blocks);
         ++block) {
        worker->add_block(block, *fresh);
    }
    const Estimate audited = job.progress(*fresh).pf;
    const bool is_sharp = audited.value > 0 && audited.se <= sharp_audit_cov * audited.value;
    return (is_same || is_sharp) && (record.done == 0 || !are_at_odds(job.progress(*saved).pf, audited));
}

}  // namespace

Inheritance::Inheritance(RunState& saved) {
    const std::string saved_version = saved.identity.version();
    for (const auto& [stage, record] : saved.journal.jobs) {
        const auto older = saved.inherited.find(stage);
        if (older != saved.inherited.end() || saved_version != version()) {
            stages_[stage] = {older != saved.inherited.end() ? older->second : saved_version,
                              checksum(record.tally)};
        }
    }
    if (saved_version != version() && !saved.journal.maps.empty()) {
        saved.journal.maps.clear();
        version_of_dropped_items_ = saved_version;
    }
}

bool Inheritance::admits(const std::string& stage, const execution::BlockJob& job,
                         const execution::JobRecord& record, bool is_same) {
    const auto found = stages_.find(stage);
    if (found == stages_.end() || found->second.tally_checksum != checksum(record.tally)) {
        return is_same;
    }
    found->second.pooled = passes_audit(job, record, is_same);
    return found->second.pooled;
}

void Inheritance::mark(RunState& state, bool finished) const {
    for (const auto& [name, stage] : stages_) {
        const bool is_untouched = checksum(state.journal.jobs.at(name).tally) == stage.tally_checksum;
        if (stage.pooled || (is_untouched && !finished)) {
            state.inherited[name] = stage.version;
        } else if (is_untouched) {
            state.journal.jobs.erase(name);
        }
    }
}

std::optional<Warning> Inheritance::pooling_warning() const {
    const auto pooled = std::ranges::find_if(stages_, [](const auto& stage) { return stage.second.pooled; });
    return pooled == stages_.end() ? std::nullopt
                                   : std::optional(mixed_versions_warning(pooled->second.version));
}

std::optional<Warning> Inheritance::restart_warning(const RunState& state) const {
    std::string saved_version = version_of_dropped_items_;
    for (const auto& [name, stage] : stages_) {
        if (!state.inherited.contains(name)) {
            saved_version = stage.version;
        }
    }
    if (saved_version.empty()) {
        return std::nullopt;
    }
    return Warning{
        codes::started_again,
        fmt::format("Work that version {} saved was started again, because its draws or its results "
                    "may differ from this version's.",
                    text::printable(saved_version))};
}

Warning mixed_versions_warning(const std::string& saved_version) {
    return {codes::mixed_versions,
            fmt::format("These results include draws that version {} saved, and so lack any correction made "
                        "since for those draws. For this version's results alone, run afresh.",
                        text::printable(saved_version))};
}

}  // namespace flawcast::runs
