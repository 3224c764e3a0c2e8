#include "cli/commands.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>
#include <unistd.h>

#include "cli/destinations.hpp"
#include "cli/printing.hpp"
#include "cli/progress_bar.hpp"
#include "flawcast/flawcast.hpp"

namespace flawcast::cli {
namespace {

Study study_of(const Arguments& arguments) {
    Study study = Study::from_file(arguments.study);
    for (const Setting& setting : arguments.settings) {
        study.set_by_option(setting.option, setting.key, setting.value);
    }
    return arguments.row.empty() ? study : study.select_row(arguments.row);
}

bool is_stopped_early(const Results& results) {
    const std::string stopped = results.contains("stopped") ? results.text("stopped") : "";
    return stopped == "signal" || stopped == "budget";
}

/// Only the results can tell whether --csv names one of their groups. If not, they must not be saved.
std::function<void(const Results&)> table_check(const Arguments& arguments) {
    if (arguments.csv.empty()) {
        return nullptr;
    }
    return [&arguments](const Results& results) {
        if (!is_stopped_early(results)) {
            results.csv(arguments.csv);
        }
    };
}

/// A run that was cut short may not have come to the group. Its results are saved, so that is no error.
std::string table_of(const Results& results, const Arguments& arguments) try {
    return results.csv(arguments.csv);
} catch (const InputError& error) {
    if (arguments.output.empty()) {
        throw;
    }
    print_remark(std::string("No table is printed: ") + error.what());
    return "";
}

void present(const Results& results, const Arguments& arguments) {
    const bool for_reader = !arguments.json && !arguments.quiet && arguments.csv.empty();
    const auto print_warnings = [&] { std::ranges::for_each(results.warnings(), print_warning); };
    // A long table can wait on its pipe for good, so it comes last. A reader gets the warnings last.
    if (!for_reader) {
        print_warnings();
    }
    if (!arguments.report.empty()) {
        results.save_html(arguments.report);
    }
    if (arguments.json) {
        print_out(results.json());
    } else if (!arguments.csv.empty()) {
        print_out(table_of(results, arguments));
    }
    if (!for_reader) {
        return;
    }
    if (arguments.command != Command::report) {
        print_out(results.summary());
    }
    print_warnings();
    // A run that was stopped before it began has no record of its execution, and saves nothing.
    if (!arguments.output.empty() && results.contains("run")) {
        print_remark("Results saved in " + arguments.output.string());
    }
    if (!arguments.report.empty()) {
        print_remark("Report saved in " + arguments.report.string());
    }
}

MergeOptions merge_options(const Arguments& arguments) {
    return {.output = arguments.output,
            .partial = arguments.partial,
            .study = arguments.study.empty() ? std::nullopt : std::optional(study_of(arguments)),
            .overwrite = arguments.run.overwrite,
            .on_warning = print_warning,
            .before_saving = table_check(arguments)};
}

std::string list_of_examples() {
    const std::vector<Example> all = examples();
    std::size_t width = 0;
    for (const Example& each : all) {
        width = std::max(width, each.name.size());
    }
    std::string list;
    for (const Example& each : all) {
        list += fmt::format("{:{}}  {}\n", each.name, width, each.description);
    }
    return list + "\nTo start from one: flawcast init tie-plate > my-study.toml\n";
}

std::string example_to_print(const std::string& name) {
    const Example found = example(name);
    if (found.name.ends_with(".xlsx") && isatty(STDOUT_FILENO) != 0) {
        throw InputError(fmt::format(
            "{0} is a workbook, which a terminal cannot show; write it with: flawcast init {0} > {0}",
            found.name));
    }
    return found.text;
}

/// For the commands that one process carries out.
Results results_of(const Arguments& arguments) {
    switch (arguments.command) {
        case Command::check:
            return check(study_of(arguments));
        case Command::assess:
            return assess(study_of(arguments));
        case Command::merge:
            return merge(arguments.shards, merge_options(arguments));
        case Command::fit_distribution:
            return fit_distribution(arguments.input, arguments.distribution_fit);
        case Command::fit_pod:
            return fit_pod(arguments.input, arguments.pod_fit);
        case Command::fit_growth:
            return fit_growth(arguments.input, study_of(arguments), arguments.growth_fit);
        default:
            return Results::load(arguments.input);
    }
}

}  // namespace

int sample(const Arguments& arguments, Cluster& cluster) {
    const Results results = [&] {
        RunOptions options = arguments.run;
        options.output = arguments.output;
        options.cluster = &cluster;
        options.before_saving = table_check(arguments);
        std::optional<ProgressBar> bar;
        if (cluster.rank() == 0) {
            check_destinations(arguments);
            bar.emplace(options, arguments.quiet);
        }
        const Study study = study_of(arguments);
        return arguments.command == Command::plan ? plan(study, options) : run(study, options);
    }();
    if (cluster.rank() == 0) {
        present(results, arguments);
    }
    return is_stopped_early(results) ? exit_stopped_early : exit_done;
}

void execute(const Arguments& arguments) {
    if (arguments.command == Command::refuse) {
        throw InputError(arguments.message);
    }
    check_destinations(arguments);
    if (arguments.command == Command::help) {
        print_out(arguments.message);
    } else if (arguments.command == Command::init) {
        print_out(arguments.example.empty() ? list_of_examples() : example_to_print(arguments.example));
    } else {
        present(results_of(arguments), arguments);
    }
}

}  // namespace flawcast::cli
