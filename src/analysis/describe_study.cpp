#include "analysis/describe_study.hpp"

#include <fmt/format.h>

#include "analysis/input_statistics.hpp"
#include "estimate/method.hpp"
#include "flawcast/version.hpp"
#include "storage/file_format.hpp"
#include "study/cases/register_section.hpp"
#include "study/cases/sweep_section.hpp"
#include "text/strings.hpp"

namespace flawcast::analysis {
namespace {

void describe_input(const study::Input& input, const random::InputSpace& space, results::Tree& tree) {
    const InputStatistics statistics = input_statistics(input.value, space);
    const std::string group = "inputs/" + input.key + "/";
    const std::string units(text::fixed_unit(input.dimension));
    tree.set(group + "description", {input.description});
    tree.set(group + "mean", {statistics.mean, units});
    tree.set(group + "sd", {statistics.sd, units});
    tree.set(group + "median", {statistics.median, units});
    tree.set(group + "p05", {statistics.p05, units});
    tree.set(group + "p95", {statistics.p95, units});
}

std::vector<std::string> correlations_in_words(const random::InputSpace& space) {
    std::vector<std::string> lines;
    for (const random::Correlation& each : space.correlations()) {
        lines.push_back(fmt::format("{} and {}: {:.6g} between their normal scores",
                                    space.variables()[each.first].key, space.variables()[each.second].key,
                                    each.value));
    }
    return lines;
}

std::vector<std::string> settings_in_words(const study::Study& study) {
    const estimate::Options& options = study.options;
    std::vector<std::string> lines = {fmt::format("method = {}", estimate::name_of(options.method))};
    if (const auto& sweep = study.sweep) {
        lines.push_back(fmt::format("sweep = {} at {} values, from {} to {}", sweep->key,
                                    sweep->labels.size(), sweep->labels.front(), sweep->labels.back()));
    }
    if (const auto& plant = study.plant_register) {
        lines.push_back(fmt::format("register = {} components{}{}", plant->rows.size(),
                                    plant->keys.empty() ? "" : ", which set ",
                                    text::join({plant->keys.begin(), plant->keys.end()})));
    }
    if (estimate::is_approximation(options.method)) {
        return lines;
    }
    if (options.samples) {
        lines.push_back(fmt::format("samples = {}", *options.samples));
    } else {
        lines.push_back(fmt::format("target_cov = {}", options.target_cov));
        lines.push_back(fmt::format("max_samples = {}", options.max_samples));
    }
    lines.push_back(fmt::format("seed = {}", options.seed));
    if (options.generator == random::Generator::mt19937_64) {
        lines.emplace_back("generator = mt19937_64");
    }
    return lines;
}

}  // namespace

void describe_study(const study::Study& study, const std::string& command, results::Tree& tree) {
    tree.set("format", {std::string(storage::format_name)});
    tree.set("format_version", {storage::format_version});
    tree.set("program_version", {version()});
    tree.set("command", {command});
    tree.set("title", {study.title});
    if (!tree.contains("method")) {
        tree.set("method", {std::string(estimate::name_of(study.options.method))});
    }
    tree.set("seed", {static_cast<std::int64_t>(study.options.seed)});

    for (const study::Input& input : study.inputs) {
        describe_input(input, study.space, tree);
    }
    study::store_source(study.source, tree);
    tree.set("study/units", {std::string(study.us_units ? "us" : "si")});
    tree.set("study/settings", {.value = settings_in_words(study), .axis = "setting"});
    if (!study.space.correlations().empty()) {
        tree.set("study/correlations", {.value = correlations_in_words(study.space), .axis = "correlation"});
    }
    for (const Warning& warning : study.warnings) {
        tree.warn(warning);
    }
    if ((command == "assess" || command == "plan") && (study.sweep || study.plant_register)) {
        tree.warn(
            {"unused",
             fmt::format("{}: has no effect on {}, which is for the study as written (with its first {}, "
                         "if it is incomplete without one)",
                         study.sweep ? "sweep" : "register", command, study.sweep ? "value" : "row")});
    }
}

}  // namespace flawcast::analysis
