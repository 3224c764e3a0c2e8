#include "runs/interruption.hpp"

#include <fmt/format.h>

#include "flawcast/version.hpp"
#include "results/names/answer.hpp"
#include "results/names/run.hpp"
#include "results/names/study.hpp"
#include "storage/file_format.hpp"
#include "study/analysis_section.hpp"

namespace flawcast::runs {

execution::Supervisor::Show progress_display(const RunOptions& options,
                                             const execution::Communicator& communicator) {
    if (communicator.rank() != 0 || !options.on_progress) {
        return {};
    }
    return [&options](const execution::StageProgress& stage) {
        options.on_progress({stage.stage, stage.unit, stage.job.samples, stage.job.expected_samples,
                             stage.per_second, stage.job.pf.value, stage.job.pf.se});
    };
}

StudyReading read_in_time(const study::Source& source, const RunOptions& options, double start,
                          execution::Communicator& communicator) {
    execution::ThreadExecutor one_thread(1);
    execution::RunExecutor executor(one_thread, communicator, {},
                                    {.stop = options.stop,
                                     .deadline = start + study::max_seconds_of(source).value_or(infinity),
                                     .must_advance = options.resume,
                                     .show_progress = progress_display(options, communicator)});
    StudyReading reading;
    executor.attempt({"checking the study", "cases"}, [&] { reading.study = study::read_study(source); });
    if (const auto ending = executor.cut_short()) {
        return {std::nullopt, *ending};
    }
    return reading;
}

results::Tree results_of_nothing(const std::string& command, execution::Ending ending) {
    const bool by_signal = ending == execution::Ending::signal;
    results::Tree tree;
    tree.set(paths::format, {std::string(storage::format_name)});
    tree.set(paths::format_version, {storage::format_version});
    tree.set(paths::program_version, {version()});
    tree.set(paths::command, {command});
    tree.set(paths::method, {std::string("none")});
    tree.set(paths::stopped, {std::string(by_signal ? stops::signal : stops::budget)});
    tree.set_estimate(paths::pf, {});
    tree.set_estimate(paths::beta, {});
    tree.set(paths::samples, {std::int64_t{0}});
    tree.set(paths::evaluations, {std::int64_t{0}});
    tree.warn({codes::stopped_early, fmt::format("The run was stopped by {} while it prepared the study. "
                                                 "Nothing was computed, and no file was changed.",
                                                 by_signal ? "a signal" : "analysis.max_time")});
    return tree;
}

}  // namespace flawcast::runs
