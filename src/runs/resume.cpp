#include "runs/resume.hpp"

#include <utility>

#include <fmt/format.h>

#include "storage/hdf5.hpp"

namespace flawcast::runs {

namespace {

RunState state_to_resume(const std::filesystem::path& file, bool is_checkpoint) try {
    return is_checkpoint ? read_checkpoint(file) : state_in(storage::read_hdf5(file), file);
} catch (const InputError& error) {
    throw InputError(fmt::format(
        "cannot resume: {}\nRemove that file, or leave out --resume to start afresh.", error.what()));
}

}  // namespace

std::optional<Resumption> find_resumption(const std::filesystem::path& output, const RunIdentity& identity,
                                          const std::optional<execution::Share>& shard) {
    // A run that finishes removes its checkpoint, so one that is there is newer than any finished results.
    std::error_code ignored;
    const bool has_checkpoint = std::filesystem::exists(checkpoint_path(output), ignored);
    if (!has_checkpoint && !std::filesystem::is_regular_file(output, ignored)) {
        return std::nullopt;
    }
    const std::filesystem::path file = has_checkpoint ? checkpoint_path(output) : output;
    RunState saved = state_to_resume(file, has_checkpoint);

    // The state's own format version guards its layout, so a later program can go on with it.
    std::string saved_version =
        std::exchange(saved.identity.facts[version_fact], identity.facts.at(version_fact));
    std::string changes = differences(saved.identity, identity);
    if (saved.shard != shard) {
        changes += fmt::format("  --shard: {} there, {} here\n", name_of(saved.shard), name_of(shard));
    }
    if (!changes.empty()) {
        throw InputError(
            fmt::format("cannot resume from {}: the study or its settings have changed.\n{}Only the sample "
                        "count, target and "
                        "budgets may change. Undo the rest, or leave out --resume to start afresh.",
                        file.string(), changes));
    }
    if (saved.identity.length != identity.length) {
        saved.journal.change_length(identity.length.is_no_looser_than(saved.identity.length));
    }
    return Resumption{file, std::move(saved.journal), std::move(saved_version)};
}

}  // namespace flawcast::runs
