// The command line, parsed.
#pragma once

#include <filesystem>
#include <string>
#include <utility>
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

struct Arguments {
    Command command = Command::help;
    std::string message;

    std::filesystem::path study;
    /// Keys and values from --set, then from the options that stand for a key.
    std::vector<std::pair<std::string, std::string>> overrides;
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
