#include "analysis/describe/describe_study.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "analysis/cases/case_table.hpp"
#include "analysis/describe/input_statistics.hpp"
#include "estimate/method.hpp"
#include "flawcast/version.hpp"
#include "results/names/answer.hpp"
#include "results/names/study.hpp"
#include "storage/file_format.hpp"
#include "study/cases/register_section.hpp"
#include "study/cases/solve_section.hpp"
#include "study/cases/sweep_section.hpp"
#include "text/calendar.hpp"
#include "text/strings.hpp"

namespace flawcast::analysis {
namespace {

void describe_input(const study::Input& input, const random::InputSpace& space, results::Tree& tree) {
    const InputStatistics statistics = input_statistics(input.value, space);
    const auto set = [&](Name name, double value) {
        tree.set(paths::inputs::of(input.key, name), {value, std::string(text::fixed_unit(input.dimension))});
    };
    tree.set(paths::inputs::of(input.key, paths::inputs::description), {input.description});
    set(paths::inputs::mean, statistics.mean);
    set(paths::inputs::sd, statistics.sd);
    set(paths::inputs::median, statistics.median);
    set(paths::inputs::p05, statistics.p05);
    set(paths::inputs::p95, statistics.p95);
}

/// The last statement on each key, in the order in which the keys were first read. The settings and the
/// correlations have lists of their own.
std::vector<study::Statement> final_statements(const study::Study& study) {
    std::vector<study::Statement> statements;
    std::map<std::string_view, std::size_t> places;
    for (const study::Statement& each : study.statements) {
        const std::string_view table = std::string_view(each.key).substr(0, each.key.find('.'));
        if (table == "title" || table == "analysis" || table == "correlations") {
            continue;
        }
        const std::size_t place = places.emplace(each.key, statements.size()).first->second;
        statements.resize(places.size());
        statements[place] = each;
    }
    return statements;
}

void describe_understanding(const study::Study& study, results::Tree& tree) {
    using study::Statement;
    std::vector<Statement> statements = final_statements(study);
    for (Statement& each : statements) {
        const auto input = each.is_input() ? std::ranges::find(study.inputs, each.key, &study::Input::key)
                                           : study.inputs.end();
        if (input != study.inputs.end() && input->value.is_constant()) {
            each = {.key = each.key, .value = input->value.value(), .dimension = input->dimension};
        } else if (input != study.inputs.end()) {
            each.words = input->description;
        }
    }
    std::erase_if(statements, [](const Statement& each) { return each.is_input(); });
    const auto unit_of = [](const Statement& each) {
        // A difference must not be taken for a temperature, and converted with an offset.
        const bool is_difference = each.dimension == text::Dimension::temperature_difference;
        return std::string(std::isnan(each.value) ? ""
                           : is_difference        ? "K"
                                                  : text::fixed_unit(each.dimension));
    };
    const std::string axis(results::name_of(paths::understood::key));
    tree.set(paths::understood::key, {column_of(statements, &Statement::key), "1", axis});
    tree.set(paths::understood::value, {column_of(statements, &Statement::value), "1", axis});
    tree.set(paths::understood::unit, {column_of(statements, unit_of), "1", axis});
    tree.set(paths::understood::text, {column_of(statements, &Statement::words), "1", axis});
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
    if (const auto& solve = study.solve) {
        lines.push_back(fmt::format("solve = {}, between {} and {}", solve->key,
                                    solve->shown(solve->low, study.unit_system()),
                                    solve->shown(solve->high, study.unit_system())));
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

void describe_title_block(const study::TitleBlock& block, results::Tree& tree) {
    for (const auto& [path, words] : {std::pair{paths::title_block::client, block.client},
                                      {paths::title_block::document, block.document},
                                      {paths::title_block::revision, block.revision},
                                      {paths::title_block::author, block.author},
                                      {paths::title_block::currency, block.currency}}) {
        if (!words.empty()) {
            tree.set(path, {words});
        }
    }
}

void pass_on_warnings(const study::Study& study, const std::string& command, results::Tree& tree) {
    for (const Warning& warning : study.warnings) {
        // A run knows which rows are near enough to their target for this to matter, and warns of those.
        if (!((command == "run" || command == "plan") && study.plant_register &&
              warning.code == codes::out_of_range)) {
            tree.warn(warning);
        }
    }
    const auto warn_of_unused = [&](bool is_given, std::string_view table) {
        if (is_given && (command == "assess" || command == "plan")) {
            tree.warn({codes::unused,
                       fmt::format("{}: has no effect on {}, which is for the study as written (with the "
                                   "first value that it gives, if the study is incomplete without one)",
                                   table, command)});
        }
    };
    warn_of_unused(study.sweep != nullptr, "sweep");
    warn_of_unused(study.plant_register != nullptr && command != "plan", "register");
    warn_of_unused(study.solve != nullptr, "solve");
}

}  // namespace

void describe_study(const study::Study& study, const std::string& command, results::Tree& tree) {
    tree.set(paths::format, {std::string(storage::format_name)});
    tree.set(paths::format_version, {storage::format_version});
    tree.set(paths::program_version, {version()});
    tree.set(paths::command, {command});
    tree.set(paths::title, {study.title});
    if (!tree.contains(paths::method)) {
        tree.set(paths::method, {std::string(estimate::name_of(study.options.method))});
    }
    tree.set(paths::seed, {static_cast<std::int64_t>(study.options.seed)});

    for (const study::Input& input : study.inputs) {
        describe_input(input, study.space, tree);
    }
    describe_understanding(study, tree);
    describe_title_block(study.title_block, tree);
    study::store_source(study.source, tree);
    if (study.start_day) {
        tree.set(paths::study::start, {text::format_date(*study.start_day)});
        tree.set(paths::study::start_day, {*study.start_day, "day"});
    }
    tree.set(paths::study::units, {std::string(study.us_units ? "us" : "si")});
    tree.set(paths::study::settings, {.value = settings_in_words(study), .axis = "setting"});
    if (!study.space.correlations().empty()) {
        tree.set(paths::study::correlations,
                 {.value = correlations_in_words(study.space), .axis = "correlation"});
    }
    // The rows of a register may each have their own.
    if (!std::isnan(study.pf_target) && !study.plant_register) {
        tree.set(paths::failure::target, {study.pf_target});
    }
    pass_on_warnings(study, command, tree);
}

}  // namespace flawcast::analysis
