#include "report/terminal/fit_summary.hpp"

#include <cmath>

#include <fmt/format.h>

#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/terminal/text_layout.hpp"
#include "results/names/fit.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

/// An entry of the data's dimension is shown in the data's own unit.
DisplayUnit fitted_unit(const results::Tree& tree, const std::string& path) {
    const std::string& fixed = tree.find(path)->units;
    if (fixed == text::fixed_unit(text::Dimension::temperature) &&
        tree.contains(paths::fit::data::temperature_unit)) {
        const std::string& scale = tree.text(paths::fit::data::temperature_unit);
        return DisplayUnit::as_written(scale, text::parse_unit(scale, text::Dimension::temperature));
    }
    const std::string& own = tree.text(paths::fit::data::unit);
    const std::optional<text::Dimension> dimension = own.empty() ? std::nullopt : text::dimension_of(own);
    if (!dimension || *dimension == text::Dimension::temperature || text::fixed_unit(*dimension) != fixed) {
        return unit_at(tree, path);
    }
    return DisplayUnit::as_written(own, text::parse_unit(own, *dimension));
}

Table fitted_values() { return {{"", "estimate", "standard error", "95 % interval"}, "lrr", {}}; }

void add_fitted_value(Table& table, const results::Tree& tree, const std::string& path,
                      std::string_view label) {
    const Estimate estimate = tree.estimate(path);
    const DisplayUnit unit = fitted_unit(tree, path);
    const auto end = [&](double value) { return std::isnan(value) ? "no limit" : unit.number(value); };
    table.rows.push_back(
        {unit.heading(label), unit.number(estimate.value), unit.of_differences().number(estimate.se),
         std::isnan(estimate.se) ? "-" : end(estimate.lower) + " to " + end(estimate.upper)});
}

std::string fitted_data(const results::Tree& tree, std::string_view noun) {
    return fmt::format("{} of {} in {}", counted(tree.number(paths::fit::data::count), noun),
                       tree.text(paths::fit::data::column), tree.text(paths::fit::data::file));
}

/// Which columns played which part, so that the reader can see that none was mistaken.
std::string column_roles(const results::Tree& tree) {
    std::string roles;
    for (const auto& [path, role] : {std::pair{paths::fit::data::temperature_column, "Test temperatures"},
                                     {paths::fit::data::censoring_column, "Censoring"},
                                     {paths::fit::data::count_column, "Counts"}}) {
        roles +=
            tree.contains(path) ? fmt::format("{}: column {}. ", role, text::in_quotes(tree.text(path))) : "";
    }
    roles += tree.contains(paths::fit::data::halved) ? "The lengths are headed 2a, and are halved. " : "";
    if (tree.contains(paths::fit::data::unused_columns)) {
        roles += fmt::format("Not used: {}.", text::short_list(tree.texts(paths::fit::data::unused_columns)));
    }
    return roles.empty() ? "" : paragraph(std::string(text::trim(roles)), 0);
}

std::string fit_test_line(const results::Tree& tree) {
    const double p = tree.number(paths::fit::goodness::p_value);
    const char* verdict = p < 0.05 ? "the data contradict the model" : "the data do not contradict the model";
    return paragraph(std::isnan(p)
                         ? "The goodness of fit cannot be tested on these data."
                         : fmt::format("{} statistic {}, p = {}: {}.", tree.text(paths::fit::goodness::test),
                                       number(tree.number(paths::fit::goodness::statistic), 3), number(p, 2),
                                       verdict));
}

std::string family_ranking(const results::Tree& tree) {
    const DisplayUnit unit = fitted_unit(tree, paths::fit::ranking::p001);
    Table table{
        {"family", "log-likelihood", "BIC", "A-D", "p", "0.1 % quantile", "99.9 % quantile"}, "lrrrrrr", {}};
    const std::vector<std::string>& names = tree.texts(paths::fit::ranking::family);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const auto at = [&](const std::string& name) { return tree.numbers("ranking/" + name)[i]; };
        table.rows.push_back({names[i], fmt::format("{:.2f}", at("log_likelihood")),
                              fmt::format("{:.1f}", at("bic")), number(at("anderson_darling"), 3),
                              number(at("p_value"), 2), unit.number(at("p001")), unit.number(at("p999"))});
    }
    return heading("Families, best first") + text_table(table) +
           paragraph("Families within about 2 of the lowest BIC fit equally well: compare their tails.");
}

std::string distribution_fit_summary(const results::Tree& tree) {
    const double censored = tree.number(paths::fit::data::censored);
    std::string summary =
        paragraph("Distribution fitted to " + fitted_data(tree, "value") +
                      (censored > 0 ? ", " + whole_number(censored) + " of them censored" : ""),
                  0) +
        column_roles(tree);
    if (tree.contains(paths::fit::ranking::family)) {
        summary += family_ranking(tree);
    }
    Table table = fitted_values();
    for (const std::string& name : tree.children("parameters")) {
        if (tree.contains("parameters/" + name + "_se")) {
            add_fitted_value(table, tree, "parameters/" + name, name);
        }
    }
    if (tree.contains(paths::fit::quantiles::p50)) {
        add_fitted_value(table, tree, paths::fit::quantiles::p05, "5 % quantile");
        add_fitted_value(table, tree, paths::fit::quantiles::p50, "50 % quantile");
        add_fitted_value(table, tree, paths::fit::quantiles::p95, "95 % quantile");
    }
    summary += heading("Fit: " + tree.text(paths::fit::family)) + text_table(table) + fit_test_line(tree);
    if (tree.contains(paths::fit::data::thickness)) {
        const DisplayUnit scale = fitted_unit(tree, paths::fit::data::coldest);
        summary += paragraph(fmt::format("Tests from {} to {}; specimen thickness: {}.",
                                         scale.quantity(tree.number(paths::fit::data::coldest)),
                                         scale.quantity(tree.number(paths::fit::data::warmest)),
                                         tree.text(paths::fit::data::thickness)));
    }
    return summary;
}

std::string pod_fit_summary(const results::Tree& tree) {
    const DisplayUnit unit = fitted_unit(tree, paths::fit::a90);
    Table sizes = fitted_values();
    add_fitted_value(sizes, tree, paths::fit::a50, "a50");
    add_fitted_value(sizes, tree, paths::fit::a90, "a90");
    sizes.rows.push_back({unit.heading("a90/95"), unit.number(tree.number(paths::fit::a90_95))});

    Table groups{{unit.heading("sizes up to"), "trials", "hits", "expected"}, "rrrr", {}};
    const std::vector<double> limits = tree.numbers(paths::fit::groups::size);
    for (std::size_t i = 0; i < limits.size(); ++i) {
        const auto at = [&](Name path) { return tree.numbers(path).at(i); };
        groups.rows.push_back({unit.number(limits[i]), whole_number(at(paths::fit::groups::trials)),
                               whole_number(at(paths::fit::groups::hits)),
                               fmt::format("{:.1f}", at(paths::fit::groups::expected))});
    }
    return paragraph("Probability of detection fitted to " + fitted_data(tree, "trial"), 0) +
           column_roles(tree) + heading("Fit: log-logistic") + text_table(sizes) +
           heading("Goodness of fit") + text_table(groups) + fit_test_line(tree);
}

std::string growth_fit_summary(const results::Tree& tree) {
    Table constants = fitted_values();
    add_fitted_value(constants, tree, paths::fit::parameters::log_coefficient, "mean of ln C");
    add_fitted_value(constants, tree, paths::fit::parameters::log_coefficient_sd, "sd of ln C");
    add_fitted_value(constants, tree, paths::fit::parameters::exponent, "mean of m");
    add_fitted_value(constants, tree, paths::fit::parameters::exponent_sd, "sd of m");
    add_fitted_value(constants, tree, paths::fit::parameters::correlation, "correlation");

    const auto specimens = static_cast<double>(tree.texts(paths::fit::specimens::name).size());
    std::string summary =
        paragraph(fmt::format("Crack growth fitted to {} in {}", counted(specimens, "specimen"),
                              tree.text(paths::fit::data::file)),
                  0) +
        column_roles(tree) + heading("Fit: Paris law, in mm/cycle and MPa√m") + text_table(constants) +
        heading("Goodness of fit") +
        paragraph(fmt::format("A specimen's curve misses its readings by {} of its life (root mean square).",
                              percent(tree.number(paths::fit::goodness::misfit))));
    if (tree.contains(paths::fit::lives::from)) {
        const DisplayUnit unit = fitted_unit(tree, paths::fit::lives::from);
        const auto cycles = [&](Name path) {
            const double value = tree.number(path);
            return std::isnan(value) ? "-" : whole_number(std::round(value));
        };
        summary += text_table(
            {{fmt::format("cycles from {} to {}", unit.number(tree.number(paths::fit::lives::from)),
                          unit.quantity(tree.number(paths::fit::lives::to))),
              "mean", "sd"},
             "lrr",
             {{"measured", cycles(paths::fit::lives::measured_mean), cycles(paths::fit::lives::measured_sd)},
              {"fitted model", cycles(paths::fit::lives::model_mean), cycles(paths::fit::lives::model_sd)}}});
    }
    return summary;
}

}  // namespace

std::string fit_summary(const results::Tree& tree) {
    const std::string& kind = tree.text(paths::fit::kind);
    const std::string findings = kind == "pod"      ? pod_fit_summary(tree)
                                 : kind == "growth" ? growth_fit_summary(tree)
                                                    : distribution_fit_summary(tree);
    return findings + heading("To paste in a study") + "\n" + tree.text(paths::fit::paste);
}

}  // namespace flawcast::report
