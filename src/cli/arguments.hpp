// The command line, parsed.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "flawcast/fit.hpp"
#include "flawcast/run.hpp"

namespace flawcast::cli {

enum class Command : unsigned char {
    help,    ///< Print `message`: the help or the version.
    refuse,  ///< The arguments are wrong, and `message` says how.
    run,
    check,
    assess,
    plan,
    show,
    report,
    merge,
    fit_distribution,
    fit_pod,
    fit_growth,
    init,
};

/// A change to a key of the study.
struct Setting {
    /// Without its dashes: "set", or an option that stands for a key, such as "samples".
    std::string option;
    std::string key;
    std::string value;
};

struct Arguments {
    Command command = Command::help;
    std::string message;

    std::filesystem::path study;
    /// Those of --set come first.
    std::vector<Setting> settings;
    /// The id of the one row of a register to take.
    std::string row;
    /// A results file or a data file.
    std::filesystem::path input;
    std::vector<std::filesystem::path> shards;
    std::string example;

    /// With its default filled in.
    std::filesystem::path output;
    std::filesystem::path report;
    bool json = false;
    bool quiet = false;
    /// The group to print as a table.
    std::string csv;

    RunOptions run;
    bool partial = false;
    DistributionFitOptions distribution_fit;
    PodFitOptions pod_fit;
    GrowthFitOptions growth_fit;

    /// True for the commands that every rank takes part in, and that a signal stops in good order.
    bool samples() const { return command == Command::run || command == Command::plan; }
};

/// `words` is without the program's name.
Arguments parse_arguments(const std::vector<std::string>& words);

}  // namespace flawcast::cli
