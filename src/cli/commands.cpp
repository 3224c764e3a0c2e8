#include "cli/commands.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <optional>
#include <system_error>

#include <fmt/format.h>

#include "cli/progress_bar.hpp"
#include "flawcast/flawcast.hpp"

namespace flawcast::cli {
namespace {

/// A full disk behind a redirection must not look like success.
void print_out(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
    }
}

void print_remark(const std::string& line) { std::fputs((line + "\n").c_str(), stderr); }

Study study_of(const Arguments& arguments) {
    Study study = Study::from_file(arguments.study);
    for (const auto& [key, value] : arguments.overrides) {
        study.set(key, value);
    }
    return study;
}

bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code unknown;
    const auto resolved = [&](const std::filesystem::path& path) {
        return std::filesystem::weakly_canonical(std::filesystem::absolute(path, unknown), unknown);
    };
    return !a.empty() && !b.empty() && resolved(a) == resolved(b) && !unknown;
}

/// Before any work is done, so that neither the work nor an input is lost to a slip in a name.
void check_destinations(const Arguments& arguments) {
    std::vector<std::filesystem::path> in_use = arguments.shards;
    in_use.insert(in_use.end(), {arguments.study, arguments.input});
    for (const std::filesystem::path& destination : {arguments.output, arguments.report}) {
        if (std::any_of(in_use.begin(), in_use.end(),
                        [&](const auto& path) { return is_same_file(path, destination); })) {
            throw InputError(destination.string() +
                             ": this command also reads or writes that file; choose another name");
        }
        in_use.push_back(destination);
    }
    if (!arguments.report.empty()) {
        require_writable(arguments.report);
    }
}

void present(const Results& results, const Arguments& arguments) {
    const bool for_reader = !arguments.json && !arguments.quiet && arguments.csv.empty();
    if (arguments.json) {
        print_out(results.json());
    } else if (!arguments.csv.empty()) {
        print_out(results.csv(arguments.csv));
    } else if (for_reader && arguments.command != Command::report) {
        print_out(results.summary());
    }
    for (const Warning& warning : results.warnings()) {
        print_remark(fmt::format("warning ({}): {}", warning.code, warning.message));
    }
    if (for_reader && !arguments.output.empty()) {
        print_remark("Results saved in " + arguments.output.string());
    }
    if (!arguments.report.empty()) {
        results.save_html(arguments.report);
        if (for_reader) {
            print_remark("Report saved in " + arguments.report.string());
        }
    }
}

int sample(const Arguments& arguments, Cluster& cluster) {
    const Results results = [&] {
        RunOptions options = arguments.run;
        options.output = arguments.output;
        options.cluster = &cluster;
        std::optional<ProgressBar> bar;
        if (cluster.rank() == 0) {
            bar.emplace(options, arguments.quiet);
        }
        const Study study = study_of(arguments);
        return arguments.command == Command::plan ? plan(study, options) : run(study, options);
    }();
    if (cluster.rank() == 0) {
        present(results, arguments);
    }
    const std::string stopped = results.contains("stopped") ? results.text("stopped") : "";
    return stopped == "signal" || stopped == "budget" ? exit_stopped_early : exit_done;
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

/// For the commands that one process carries out.
Results results_of(const Arguments& arguments) {
    switch (arguments.command) {
        case Command::check:
            return check(study_of(arguments));
        case Command::assess:
            return assess(study_of(arguments));
        case Command::merge:
            return merge(arguments.shards, {arguments.output, arguments.partial});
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

int execute(const Arguments& arguments, Cluster& cluster) {
    if (arguments.command == Command::refuse) {
        throw InputError(arguments.message);
    }
    if (cluster.rank() == 0) {
        check_destinations(arguments);
    }
    if (arguments.samples()) {
        return sample(arguments, cluster);
    }
    if (cluster.rank() != 0) {
        return exit_done;
    }
    if (arguments.command == Command::help) {
        print_out(arguments.message);
    } else if (arguments.command == Command::init) {
        print_out(arguments.example.empty() ? list_of_examples() : example(arguments.example).text);
    } else {
        present(results_of(arguments), arguments);
    }
    return exit_done;
}

}  // namespace flawcast::cli
