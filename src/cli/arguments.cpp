#include "cli/arguments.hpp"

#include <algorithm>
#include <map>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/values.hpp"
#include "flawcast/error.hpp"
#include "flawcast/version.hpp"

namespace flawcast::cli {
namespace {

constexpr const char* main_footer = R"(To start:
  flawcast init tie-plate > plate.toml
  flawcast run plate.toml --report plate.html

`flawcast COMMAND --help` lists a command's options.
Exit status: 0 done; 2 an argument or input file is wrong; 3 stopped early, with
partial results saved; 1 anything else.)";

class Parser {
public:
    Parser() {
        app_.set_version_flag("--version", "flawcast " + version(), "Print the version");
        app_.set_help_flag("-h,--help", "Print this help");
        app_.footer(main_footer);
        app_.require_subcommand(0, 1);
        app_.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
        app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
        app_.get_formatter()->label("REQUIRED", "");
        app_.group("Commands");
        add_study_commands();
        add_results_commands();
        add_fit_commands();
        add_command(app_, "init", Command::init,
                    "Print a commented study to start from; without a name, list them")
            .add_option("EXAMPLE", parsed_.example, "The example's name")
            ->type_name("");
    }

    Arguments parse(const std::vector<std::string>& words) {
        try {
            app_.parse(reversed_for_parser(words));
            complete();
        } catch (const CLI::CallForVersion& request) {
            return {Command::help, std::string(request.what()) + "\n"};
        } catch (const CLI::CallForHelp&) {
            return {Command::help, help()};
        } catch (const CLI::ParseError& fault) {
            return refused(refusal(fault.what(), words), words);
        } catch (const InputError& fault) {
            return refused(fault.what(), words);
        }
        return std::move(parsed_);
    }

private:
    /// Parsing may have ended before it came to --json.
    static Arguments refused(const std::string& message, const std::vector<std::string>& words) {
        const auto has = [&](const char* word) { return std::ranges::find(words, word) != words.end(); };
        return {.command = Command::refuse, .message = message, .json = has("--json") && !has("--csv")};
    }

    CLI::App& add_command(CLI::App& parent, const char* name, Command command, const char* description) {
        CLI::App* added = parent.add_subcommand(name, description)->footer("");
        commands_[added] = command;
        return *added;
    }

    static CLI::Option* add_text(CLI::App& command, const char* name, const char* kind, std::string& value,
                                 const char* description) {
        const auto store = [&value, name](const std::string& word) {
            require_value(name, word);
            value = word;
        };
        return command.add_option_function<std::string>(name, store, description)->type_name(kind);
    }

    static CLI::Option* add_path(CLI::App& command, const char* name, std::filesystem::path& path,
                                 const char* description) {
        const auto store = [&path, name](const std::string& word) {
            if (word.empty()) {
                throw InputError(fmt::format("{}: the name is empty; give the name of a file", name));
            }
            require_value(name, word);
            path = word;
        };
        return command.add_option_function<std::string>(name, store, description)
            ->type_name(name[0] == '-' ? "FILE" : "");
    }

    void add_printing(CLI::App& command) {
        command.add_flag("--json", parsed_.json,
                         "Print one JSON object, and nothing else, on standard output");
        command.add_flag("-q,--quiet", parsed_.quiet,
                         "Print no progress and no summary; warnings still appear");
    }

    void add_table(CLI::App& command) {
        add_text(command, "--csv", "GROUP", parsed_.csv, "Print one group of the results as a table");
    }

    void add_settings(CLI::App& command) {
        command
            .add_option("--set", settings_,
                        "Replace a key of the study, as in --set crack.size.mean=\"6 mm\"; repeatable")
            ->type_name("KEY=VALUE")
            ->allow_extra_args(false)
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }

    void add_study(CLI::App& command) {
        add_path(command, "STUDY", parsed_.study, "The study file (TOML)")->required();
        add_printing(command);
        add_changes(command);
    }

    void add_overwrite(CLI::App& command) {
        command.add_flag("--overwrite", parsed_.run.overwrite,
                         "Replace what is there, even if work is lost by it");
    }

    void add_changes(CLI::App& command) {
        add_settings(command);
        add_text(command, "--row", "ID", parsed_.row, "Take one row of the register as a study of its own");
        const auto add_key = [&](const std::string& key, const char* kind, const char* description) {
            const auto store = [this, key](const std::string& value) { shorthands_[key] = value; };
            command.add_option_function<std::string>("--" + key, store, description)->type_name(kind);
        };
        add_key("samples", "N", "Draw exactly this many, in place of the study's count or target");
        add_key("seed", "S", "The seed of all random numbers");
        add_key("method", "NAME",
                "auto, monte-carlo, latin-hypercube, sobol, importance, subset, form or sorm");
    }

    /// `group` is their heading in the help; an empty one hides them.
    void add_processor(CLI::App& command, const char* group) {
        const auto store = [this](const std::string& word) { parsed_.run.threads = threads_from(word); };
        command
            .add_option_function<std::string>("--threads", store,
                                              "Threads in each process; by default, every core allowed")
            ->type_name("N")
            ->group(group);
        add_text(command, "--simd", "NAME", parsed_.run.simd,
                 "The instruction set: auto, avx512, avx2 or portable")
            ->group(group);
    }

    void add_sampling(CLI::App& command) {
        constexpr const char* group = "Execution";
        add_study(command);
        add_path(command, "-o,--output", parsed_.output,
                 "The results file; by default the study's name with .h5, here");
        add_path(command, "--report", parsed_.report, "Also write the HTML report");
        add_overwrite(command);
        add_table(command);
        add_processor(command, group);
        const auto store = [this](const std::string& word) { parsed_.run.shard = shard_from(word); };
        command
            .add_option_function<std::string>("--shard", store,
                                              "Run part I (from 0) of N, for `merge` to join")
            ->type_name("I/N")
            ->group(group);
        add_resuming(command, group);
    }

    void add_resuming(CLI::App& command, const char* group) {
        add_text(command, "--checkpoint-every", "TIME", parsed_.run.checkpoint_every,
                 R"(Such as "10 min", or off; by default "1 min")")
            ->group(group);
        command
            .add_flag("--resume", parsed_.run.resume,
                      "Go on from the checkpoint or results, if there are any")
            ->group(group);
    }

    void add_study_commands() {
        add_sampling(add_command(app_, "run", Command::run,
                                 "Estimate the probability of failure, and save the results"));
        CLI::App& check = add_command(app_, "check", Command::check,
                                      "Validate a study, and print each input as it was understood");
        CLI::App& assess = add_command(app_, "assess", Command::assess,
                                       "Work the case once, with each random input at its median");
        for (CLI::App* command : {&check, &assess}) {
            add_study(*command);
            // These change nothing here. They are taken so that a script can give every command the same
            // options.
            add_processor(*command, "");
        }
        add_table(check);
        assess.add_flag("--csv{k_curve}", parsed_.csv,
                        "Print K against crack size as a table; --csv=GROUP prints another");
        add_sampling(add_command(app_, "plan", Command::plan,
                                 "Find an inspection schedule that meets the study's target"));
    }

    void add_results_commands() {
        CLI::App& show = add_command(app_, "show", Command::show, "Print the summary of saved results again");
        add_path(show, "RESULTS", parsed_.input, "The results file (HDF5)")->required();
        add_printing(show);
        add_table(show);

        CLI::App& report =
            add_command(app_, "report", Command::report, "Write the reliability report as one HTML file");
        add_path(report, "RESULTS", parsed_.input, "The results file (HDF5)")->required();
        add_path(report, "-o,--output", parsed_.report,
                 "The report; by default the results' name with .html, here");
        add_overwrite(report);
        add_printing(report);

        CLI::App& merge = add_command(app_, "merge", Command::merge, "Join the shards of a run");
        merge.add_option("SHARD", shards_, "The shards' results files, in any order")
            ->type_name("")
            ->required()
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
        add_path(merge, "-o,--output", parsed_.output, "The results file to write (required)")->required();
        merge.add_flag("--partial", parsed_.partial, "Accept missing shards, with a wider interval");
        add_path(merge, "--report", parsed_.report, "Also write the HTML report");
        add_overwrite(merge);
        add_printing(merge);
        add_table(merge);
        add_path(merge, "--study", parsed_.study,
                 "Refuse shards that are not of this study, as the next options change it");
        add_changes(merge);
        // These change nothing here. They are taken so that a script can hand on the shards' own options.
        add_processor(merge, "");
        add_resuming(merge, "");
    }

    template <class Options>
    CLI::App& add_fit(CLI::App& fit, const char* name, Command command, Options& options,
                      const char* description) {
        CLI::App& kind = add_command(fit, name, command, description);
        add_path(kind, "DATA", parsed_.input, "The data (CSV or .xlsx)")->required();
        add_text(kind, "--sheet", "NAME", options.sheet, "The sheet of a workbook; by default its first");
        kind.add_option("--ignore", options.ignore, "A column to leave unused, without a warning; repeatable")
            ->type_name("NAME")
            ->allow_extra_args(false)
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
        add_printing(kind);
        add_table(kind);
        return kind;
    }

    void add_fit_commands() {
        constexpr const char* unit = "Their unit, unless the header or the cells give it";
        CLI::App& fit =
            *app_.add_subcommand("fit", "Fit a distribution, pod or growth model to data")->footer("");

        CLI::App& family = add_fit(fit, "distribution", Command::fit_distribution, parsed_.distribution_fit,
                                   "Rank the distributions by their fit to a column");
        DistributionFitOptions& values = parsed_.distribution_fit;
        add_text(family, "--column", "NAME", values.column, "The column of values");
        add_text(family, "--unit", "UNIT", values.unit, unit);
        add_text(family, "--censored", "NAME", values.censored,
                 "The column that is 1 where the true value is higher");
        add_text(family, "--count", "NAME", values.count, "The column that says how often each value occurs");
        add_text(family, "--family", "NAME", values.family,
                 "The distribution to paste, in place of the best");
        add_text(family, "--key", "KEY", values.key,
                 "The study key to paste under, such as material.toughness");
        add_text(family, "--temperature", "NAME", values.temperature,
                 "The column of test temperatures: fit a Master Curve");
        add_text(family, "--temperature-unit", "UNIT", values.temperature_unit, unit);
        add_text(family, "--thickness", "NAME|LENGTH", values.thickness,
                 "The specimens' crack front length; by default their column, or 25.4 mm");

        CLI::App& pod = add_fit(fit, "pod", Command::fit_pod, parsed_.pod_fit,
                                "Fit a probability of detection to hits and misses");
        add_text(pod, "--size", "NAME", parsed_.pod_fit.size, "The column of crack sizes");
        add_text(pod, "--unit", "UNIT", parsed_.pod_fit.unit, unit);
        add_text(pod, "--hit", "NAME", parsed_.pod_fit.hit,
                 "The column that is 1 for a hit and 0 for a miss");

        CLI::App& growth = add_fit(fit, "growth", Command::fit_growth, parsed_.growth_fit,
                                   "Fit Paris constants to crack size against cycles");
        add_path(growth, "--study", parsed_.study, "The study that gives the geometry and cycles (required)")
            ->required();
        add_settings(growth);
        add_text(growth, "--size", "NAME", parsed_.growth_fit.size, "The column of crack sizes");
        add_text(growth, "--unit", "UNIT", parsed_.growth_fit.unit,
                 "Their unit; by default the header's, or else mm");
        add_text(growth, "--cycles", "NAME", parsed_.growth_fit.cycles,
                 "The column of cycles, with one row per reading");
        add_text(growth, "--specimen", "NAME", parsed_.growth_fit.specimen,
                 "The column that names each row's specimen");
    }

    /// The innermost command that was named, and the words that name it.
    std::pair<const CLI::App*, std::string> named() const {
        const CLI::App* command = &app_;
        std::string words = "flawcast";
        while (!command->get_subcommands().empty()) {
            command = command->get_subcommands()[0];
            words += " " + command->get_name();
        }
        return {command, words};
    }

    std::string help() const {
        const auto [command, words] = named();
        return command->help(words.substr(0, command == &app_ ? 0 : words.rfind(' ')));
    }

    std::string refusal(const std::string& cause, const std::vector<std::string>& words) const {
        const auto [command, name] = named();
        if (command == &app_ && !words.empty() && !words[0].starts_with('-')) {
            return words[0].ends_with(".toml")
                       ? "the command is missing; did you mean `flawcast run " + words[0] + "`?"
                       : "there is no command \"" + words[0] +
                             "\"; use run, check, assess, plan, show, report, merge, fit or init";
        }
        return fmt::format("{}; see `{} --help`", cause, name);
    }

    void complete() {
        const auto [command, words] = named();
        if (!commands_.contains(command)) {
            throw InputError("a command is needed\n\n" + help());
        }
        parsed_.command = commands_.at(command);
        if (parsed_.json && !parsed_.csv.empty()) {
            throw InputError("--json and --csv each take all of standard output; give one of them");
        }
        for (const std::string& setting : settings_) {
            const std::size_t equals = setting.find('=');
            if (equals == std::string::npos || equals == 0) {
                throw InputError("--set: found \"" + setting +
                                 R"("; write KEY=VALUE, as in --set crack.size="6 mm")");
            }
            parsed_.settings.push_back({"set", setting.substr(0, equals), setting.substr(equals + 1)});
        }
        for (const auto& [option, value] : shorthands_) {
            parsed_.settings.push_back({option, "analysis." + option, value});
        }
        if (!parsed_.settings.empty() && parsed_.study.empty()) {
            throw InputError("--" + parsed_.settings[0].option +
                             " describes the study of --study; give that too");
        }
        parsed_.shards.assign(shards_.begin(), shards_.end());
        if (parsed_.samples() && parsed_.output.empty()) {
            // The tasks of a job array share a folder, and must not overwrite one another.
            const auto& shard = parsed_.run.shard;
            parsed_.output = parsed_.study.stem().string() +
                             (shard ? fmt::format(".shard-{}-of-{}.h5", shard->index, shard->count) : ".h5");
        }
        if (parsed_.command == Command::report && parsed_.report.empty()) {
            parsed_.report = parsed_.input.stem().string() + ".html";
        }
    }

    CLI::App app_{"Flawcast estimates the probability that a cracked component fails.", "flawcast"};
    std::map<const CLI::App*, Command> commands_;
    Arguments parsed_;
    std::vector<std::string> settings_;
    std::map<std::string, std::string> shorthands_;
    std::vector<std::string> shards_;
};

}  // namespace

Arguments parse_arguments(const std::vector<std::string>& words) { return Parser().parse(words); }

}  // namespace flawcast::cli
