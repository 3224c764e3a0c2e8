#include "runs/resume.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "estimate/samplers/block_schedule.hpp"

namespace flawcast::runs {
namespace {

/// Blocks and finished items together. It only ranks two journals of one run.
std::uint64_t work_in(const execution::Journal& journal) {
    std::uint64_t work = 0;
    for (const auto& [stage, job] : journal.jobs) {
        work += job.done;
    }
    for (const auto& [stage, items] : journal.maps) {
        for (const auto& [index, item] : items) {
            work += item.finished ? 1 : 0;
        }
    }
    return work;
}

/// The least sample count of a run that has room for all the saved draws.
std::uint64_t samples_reached(const SavedWork& saved) {
    if (saved.effort.finished && saved.state.identity.length.samples) {
        return *saved.state.identity.length.samples;
    }
    const execution::Share share = saved.state.shard.value_or(execution::Share{});
    std::uint64_t blocks = 0;
    for (const auto& [stage, job] : saved.state.journal.jobs) {
        blocks = std::max(blocks, job.done > 0 ? share.at(job.done - 1) + 1 : 0);
    }
    return estimate::samples_before(blocks);
}

void require_no_less(const SavedWork& saved, const RunLength& length) {
    const RunLength& earlier = saved.state.identity.length;
    std::string excess;
    if (length.samples && *length.samples < samples_reached(saved)) {
        excess = fmt::format("has reached {} samples, and this run asks for {}", samples_reached(saved),
                             *length.samples);
    } else if (!length.samples && saved.effort.met_target && length.target_cov > earlier.target_cov) {
        excess = fmt::format("has met a target_cov of {}, and this run asks for {}", earlier.target_cov,
                             length.target_cov);
    }
    if (!excess.empty()) {
        throw InputError(fmt::format(
            "cannot resume: {} {}. Ask for no less, name another output, or add --overwrite to replace it.",
            saved.file.string(), excess));
    }
}

std::optional<SavedWork> with_most_work(const std::filesystem::path& output, const RunState& run) {
    std::optional<SavedWork> best;
    std::string refusal;
    for (const auto read : {checkpoint_of, results_at}) {
        std::optional<SavedWork> saved;
        try {
            saved = read(output);
        } catch (const InputError& error) {
            // Results that cannot be read are no reason to give up a sound checkpoint.
            if (!best && refusal.empty()) {
                throw InputError(
                    fmt::format("cannot resume: {}\nRemove that file, or leave out --resume to start afresh.",
                                error.what()));
            }
        }
        if (!saved) {
            continue;
        }
        if (const std::string changes = obstacles_to_resuming(saved->state, run); changes.empty()) {
            if (!best || work_in(saved->state.journal) >= work_in(best->state.journal)) {
                best = std::move(saved);
            }
        } else if (refusal.empty()) {
            refusal = fmt::format(
                "cannot resume from {}: the study or its settings have changed.\n{}Only the sample count, "
                "target and budgets may change. Undo the rest, name another output, or add --overwrite to "
                "start afresh.",
                saved->file.string(), changes);
        }
    }
    if (!best && !refusal.empty()) {
        throw InputError(refusal);
    }
    return best;
}

}  // namespace

std::optional<SavedWork> find_resumption(const std::filesystem::path& output, const RunState& run,
                                         bool overwrite) {
    std::optional<SavedWork> saved;
    try {
        saved = with_most_work(output, run);
    } catch (const InputError&) {
        if (!overwrite) {
            throw;
        }
    }
    const RunLength& length = run.identity.length;
    if (saved && saved->state.identity.length != length) {
        if (!overwrite) {
            require_no_less(*saved, length);
        }
        saved->state.journal.change_length(!length.samples &&
                                           length.is_no_shorter_than(saved->state.identity.length));
    }
    return saved;
}

}  // namespace flawcast::runs
