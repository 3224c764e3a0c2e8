#include "runs/checks.hpp"

#include <fmt/format.h>

#include "estimate/estimator.hpp"
#include "runs/state.hpp"
#include "storage/replace_file.hpp"
#include "text/strings.hpp"
#include "text/units.hpp"

namespace flawcast::runs {

namespace {

constexpr std::size_t most_threads = 4096;

void check_shard(const Shard& shard, const study::Study& study, const std::string& command) {
    if (shard.index >= shard.count || shard.count > most_shards) {
        throw InputError(fmt::format("--shard {}/{}: in I/N, N is 1 to {} and I counts from 0 to N - 1",
                                     shard.index, shard.count, most_shards));
    }
    if (command == "plan") {
        throw InputError(
            "--shard: a plan cannot be split into shards, because the schedule that it confirms is chosen "
            "from all the histories; use mpirun or srun instead");
    }
    // A register is split by rows, and each row is a whole run of its own.
    if (study.plant_register) {
        return;
    }
    const estimate::Method method = study.options.method;
    if (estimate::is_approximation(method)) {
        throw InputError(
            fmt::format("--shard: the method {} cannot be split into shards, because it is one search "
                        "and draws no samples; run it without --shard",
                        estimate::name_of(method)));
    }
    if (!study.options.samples) {
        throw InputError(
            "--shard needs a fixed sample count, because no one shard can tell when a target_cov is met; add "
            "--samples N, the number for all the shards together");
    }
}

}  // namespace

void check_options(const RunOptions& options, const study::Study& study, const std::string& command) {
    if (options.threads > most_threads) {
        throw InputError(fmt::format("--threads {}: the most is {}", options.threads, most_threads));
    }
    if (options.resume && options.output.empty()) {
        throw InputError("a run can be resumed only from its output file; name one");
    }
    if (options.shard) {
        check_shard(*options.shard, study, command);
    }
}

void check_output(const std::filesystem::path& output, const study::Source& source) {
    if (is_same_file(output, source.name)) {
        throw InputError(
            fmt::format("the output {} is the study itself; name another file with -o", output.string()));
    }
    for (const auto& [name, content] : source.files) {
        if (is_same_file(output, source.path_of(name))) {
            throw InputError(
                fmt::format("the output {} is one of the study's data files; name another file with -o",
                            output.string()));
        }
    }
    storage::require_writable(output);
}

double checkpoint_seconds(const std::string& interval) try {
    if (text::same_name(interval, "off")) {
        return infinity;
    }
    const double seconds = text::parse_quantity(interval, text::Dimension::time) /
                           text::parse_quantity("1 s", text::Dimension::time);
    if (!(seconds > 0)) {
        throw InputError(fmt::format("found {}; give a time above 0, such as \"10 min\", or \"off\"",
                                     text::in_quotes(interval)));
    }
    return seconds;
} catch (const InputError& error) {
    throw InputError(fmt::format("--checkpoint-every: {}", error.what()));
}

bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code ignored;
    return std::filesystem::equivalent(a, b, ignored);
}

}  // namespace flawcast::runs
