#include "report/terminal/assess_summary.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/terminal/text_layout.hpp"
#include "results/names/answer.hpp"
#include "results/names/assessment.hpp"
#include "results/names/component.hpp"
#include "results/names/events.hpp"
#include "results/names/transient.hpp"
#include "text/strings.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

bool is_known(const Tree& tree, std::string_view path) {
    return tree.contains(path) && !std::isnan(tree.number(path));
}

std::string failure_in_words(const Tree& tree, const std::string& mode) {
    if (mode == "critical_size") {
        return "the crack reaches failure.critical_size";
    }
    if (mode == codes::out_of_range) {
        return "a " + mode_in_words(tree, mode) +
               (tree.contains(paths::model::size_limit) ? ", where the K solution ends" : "");
    }
    return mode == "collapse"           ? "plastic collapse"
           : mode == codes::nonphysical ? "the model has no value"
                                        : spaced(mode);
}

std::string median_verdict(const Tree& tree) {
    const std::string& mode = tree.text(paths::assess::mode);
    const std::string holds =
        tree.contains(paths::assess::life) ? "It does not fail at time 0." : "It does not fail.";
    return heading("With every input at its median") +
           paragraph(mode == "none"
                         ? holds + " That says nothing of scatter: `flawcast run` gives the probability."
                         : "IT FAILS: " + failure_in_words(tree, mode) + ".");
}

std::string assessed_model(const Tree& tree) {
    std::string crack = "a = " + quantity_at(tree, paths::crack::size);
    if (tree.contains(paths::crack::length)) {
        crack += fmt::format(", 2c = {}, a/c = {}", quantity_at(tree, paths::crack::length),
                             number(tree.number(paths::crack::aspect_ratio)));
    }
    for (const auto& [path, words] :
         {std::pair{paths::crack::front_length, ", with a front of "},
          {paths::crack::ligament, ", under a ligament of "},
          {paths::crack::surfaced_size,
           ", which is so thin that it is assessed as a surface crack of depth "}}) {
        crack += is_known(tree, path) ? words + quantity_at(tree, path) : "";
    }
    Table table;
    table.rows = {
        {"geometry", tree.text(paths::model::geometry) +
                         (tree.contains(paths::model::side) ? ", " + tree.text(paths::model::side) : "")},
        {"crack", crack},
        {"solution", tree.text(paths::model::source)},
        {"valid for", tree.text(paths::model::range)}};
    if (tree.contains(paths::model::assumptions)) {
        for (const std::string& assumption : tree.texts(paths::model::assumptions)) {
            table.rows.push_back(
                {&assumption == &tree.texts(paths::model::assumptions).front() ? "assumed" : "", assumption});
        }
    }
    if (const auto bounds = texts_or_none(tree, paths::model::bounds); !bounds.empty()) {
        table.rows.push_back({"bounds", text::join({bounds.begin(), bounds.end()}) +
                                            ": on the safe side, not a best estimate"});
    }
    return heading("Model") + text_table(table);
}

std::string assessed_k(const Tree& tree) {
    Table table;
    std::string points;
    // A buried flaw's points lie on neither face.
    const bool buried = tree.contains(paths::k_points::surface) &&
                        text_or_empty(tree, paths::model::sketch).ends_with("embedded") &&
                        !tree.contains(paths::crack::surfaced_size);
    if (tree.children(paths::k_points::group).size() > 1) {
        for (const auto& [path, words] :
             {std::pair{paths::k_points::deepest, buried                                    ? "near end"
                                                  : tree.contains(paths::k_points::surface) ? "deepest point"
                                                                                            : "near side"},
              {paths::k_points::surface, buried ? "ends of its length" : "surface"},
              {paths::k_points::far_face, buried ? "far end" : "far side"}}) {
            points += tree.contains(path)
                          ? fmt::format("{}{} {}", points.empty() ? "" : ", ", words, quantity_at(tree, path))
                          : "";
        }
    }
    table.rows.push_back({"K", quantity_at(tree, paths::assess::k), points});
    for (const std::string& part : tree.children(paths::k_parts::group)) {
        if (const std::string path = results::join(paths::k_parts::group, part); tree.number(path) != 0) {
            table.rows.push_back(
                {"  from " + spaced(path == paths::k_parts::residual || path == paths::k_parts::thermal
                                        ? part + " stress"
                                        : part),
                 quantity_at(tree, path)});
        }
    }
    for (const std::string& factor : tree.children(paths::magnification::group)) {
        table.rows.push_back({capitalised(spaced(factor)),
                              number(tree.number(results::join(paths::magnification::group, factor)))});
    }
    if (is_known(tree, paths::assess::geometry_factor)) {
        table.rows.push_back({"Y", number(tree.number(paths::assess::geometry_factor)),
                              "on a nominal stress of " + quantity_at(tree, paths::assess::nominal_stress)});
    }
    const auto add_both_states = [&](const std::string& label, Name plane_stress, Name plane_strain) {
        if (is_known(tree, plane_stress)) {
            table.rows.push_back(
                {label, quantity_at(tree, plane_stress),
                 "in plane stress; " + quantity_at(tree, plane_strain) + " in plane strain"});
        }
    };
    add_both_states("plastic zone", paths::plastic_zone::plane_stress, paths::plastic_zone::plane_strain);
    add_both_states("energy release rate", paths::energy_release_rate::plane_stress,
                    paths::energy_release_rate::plane_strain);
    return heading("Stress intensity") + text_table(table);
}

std::string assessed_margins(const Tree& tree) {
    Table table;
    if (is_known(tree, paths::k_curve::toughness)) {
        table.rows.push_back({"toughness", quantity_at(tree, paths::k_curve::toughness),
                              tree.contains(paths::transient::group) ? "at the worst moment" : ""});
    }
    if (is_known(tree, paths::tearing::extension)) {
        table.rows.push_back({"tearing toughness", quantity_at(tree, paths::tearing::toughness),
                              fmt::format("after {} of ductile tearing; {} at its start",
                                          quantity_at(tree, paths::tearing::extension),
                                          quantity_at(tree, paths::tearing::initiation_toughness))});
    }
    if (is_known(tree, paths::assess::safety_factor)) {
        const double factor = tree.number(paths::assess::safety_factor);
        table.rows.push_back({"safety factor", std::isinf(factor) ? "-" : number(factor),
                              std::isinf(factor) ? "the crack is closed"
                              : tree.contains(paths::transient::group)
                                  ? "the least toughness / K of the transient"
                                  : "toughness / K"});
    }
    if (is_known(tree, paths::fad::lr)) {
        const std::string largest = is_known(tree, paths::transient::largest_lr)
                                        ? fmt::format("at the worst moment, and {} at most; ",
                                                      number(tree.number(paths::transient::largest_lr)))
                                        : "";
        table.rows.push_back({"Lr", number(tree.number(paths::fad::lr)),
                              largest + "collapse at " + number(tree.number(paths::fad::lr_max))});
        table.rows.push_back(
            {"Kr", number(tree.number(paths::fad::kr)),
             fmt::format("with ρ = {}; {} allows {}", number(tree.number(paths::fad::rho), 3),
                         tree.text(paths::model::criterion), number(tree.number(paths::fad::limit)))});
    }
    if (is_known(tree, paths::assess::critical_size)) {
        table.rows.push_back({"critical size", quantity_at(tree, paths::assess::critical_size),
                              failure_in_words(tree, tree.text(paths::assess::critical_size_mode)) +
                                  (tree.contains(paths::crack::length) ? ", with a/c held" : "")});
    } else {
        const bool bounded = std::isfinite(tree.number(paths::assess::largest_size));
        table.rows.push_back({"critical size", "-",
                              bounded ? "none within the solution's range, which ends at " +
                                            quantity_at(tree, paths::assess::largest_size)
                                      : "no crack fails"});
    }
    if (std::isfinite(tree.number(paths::assess::critical_load_factor))) {
        table.rows.push_back(
            {"critical load factor", number(tree.number(paths::assess::critical_load_factor)),
             failure_in_words(tree, tree.text(paths::assess::critical_load_mode)) +
                 (tree.contains(paths::transient::group) ? ", with the thermal and any residual stress held"
                                                         : ", with any residual stress held")});
    }
    return heading("Margins") + text_table(table);
}

std::string assessed_validity(const Tree& tree) {
    Table table;
    if (!is_known(tree, paths::plastic_zone::plane_stress)) {
        table.rows.push_back({"not checked", "Small-scale yielding needs material.yield_strength."});
    } else {
        const bool small =
            tree.number(paths::plastic_zone::plane_stress) <= tree.number(paths::lefm::largest_plastic_zone);
        const bool diagram = tree.contains(paths::fad::group);
        table.rows.push_back(
            {small     ? "met"
             : diagram ? "allowed for"
                       : "NOT MET",
             fmt::format("Small-scale yielding: the plastic zone is {} a tenth of the least of crack, "
                         "ligament and thickness ({}).{}",
                         small ? "within" : "over", quantity_at(tree, paths::lefm::least_dimension),
                         small     ? ""
                         : diagram ? " The diagram covers that."
                                   : " K alone may understate the risk.")});
    }
    if (is_known(tree, paths::lefm::plane_strain_size)) {
        const bool thick =
            tree.number(paths::lefm::least_dimension) >= tree.number(paths::lefm::plane_strain_size);
        table.rows.push_back(
            {thick ? "met" : "note",
             fmt::format("Plane strain at fracture needs all three to be {} or more.{}",
                         quantity_at(tree, paths::lefm::plane_strain_size),
                         thick ? "" : " Below that, a plane-strain toughness is usually on the safe side.")});
    }
    if (tree.number(paths::assess::safety_factor) < 1 / 0.6) {
        table.rows.push_back({"note", "K is over 0.6 of the toughness, the usual working limit."});
    }
    if (tree.number(paths::crack::size) > tree.number(paths::assess::critical_size) / 2) {
        table.rows.push_back(
            {"note", "The crack is over half the critical size, by which it should usually be found."});
    }
    return heading("Linear-elastic fracture mechanics") + text_table(table);
}

std::string assessed_history(const Tree& tree) {
    constexpr std::size_t most_rows = 11;
    const std::vector<double> times = tree.numbers(paths::history::time);
    const std::size_t stride = std::max<std::size_t>((times.size() + most_rows - 3) / (most_rows - 1), 1);
    Table table{.alignment = "rrrr"};
    for (const auto& [path, label] : {std::pair{paths::history::time, "time"},
                                      {paths::history::size, "a"},
                                      {paths::history::length, "2c"},
                                      {paths::history::k, "K"}}) {
        if (!tree.contains(path)) {
            continue;
        }
        const DisplayUnit unit = unit_at(tree, path);
        const std::vector<double> values = tree.numbers(path);
        table.headings.push_back(unit.heading(label));
        std::size_t row = 0;
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (i % stride == 0 || i + 1 == values.size()) {
                table.rows.resize(std::max(table.rows.size(), row + 1));
                table.rows[row++].push_back(unit.number(values[i]));
            }
        }
    }
    return text_table(table);
}

std::string assessed_life(const Tree& tree) {
    std::string life = "The crack never fails.";
    if (tree.text(paths::assess::life_mode) != "none") {
        life = fmt::format("It {} after {} years",
                           tree.contains(paths::leak::outcome) ? "breaks through" : "fails",
                           number(tree.number(paths::assess::life)));
        if (is_known(tree, paths::assess::life_cycles) && tree.number(paths::assess::life_cycles) > 0) {
            life += fmt::format(" ({} cycles)", number(tree.number(paths::assess::life_cycles)));
        }
        life += fmt::format(", at a = {}: {}.", quantity_at(tree, paths::assess::life_size),
                            failure_in_words(tree, tree.text(paths::assess::life_mode)));
    }
    if (is_known(tree, paths::crack::surfacing_time)) {
        life += fmt::format(" After {} years the flaw has become a surface crack, and a is then its depth.",
                            number(tree.number(paths::crack::surfacing_time)));
    }
    return heading("Life, with no inspection") + paragraph(life) +
           (tree.contains(paths::history::time) ? "\n" + assessed_history(tree) : "");
}

std::string assessed_proof_tests(const Tree& tree) {
    const std::vector<std::string>& names = tree.texts(paths::proof_tests::name);
    Table table;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string& mode = tree.texts(paths::proof_tests::mode).at(i);
        const double k = tree.numbers(paths::proof_tests::k).at(i);
        const double largest = tree.numbers(paths::proof_tests::largest_size).at(i);
        std::string finding = mode == "none"            ? "It passes"
                              : mode == "failed_before" ? "It has failed before then"
                                                        : "IT FAILS: " + failure_in_words(tree, mode);
        finding += std::isnan(k) ? "." : ", at K = " + unit_at(tree, paths::proof_tests::k).quantity(k) + ".";
        finding += std::isfinite(largest)
                       ? " A crack of this shape passes up to a = " +
                             unit_at(tree, paths::proof_tests::largest_size).quantity(largest) + "."
                       : " No crack fails it.";
        table.rows.push_back({names[i], finding});
    }
    return heading("Proof tests") + text_table(table);
}

std::string assessed_leak(const Tree& tree) {
    if (!is_known(tree, paths::leak::length)) {
        return heading("Leak or rupture") +
               paragraph("It would RUPTURE: a crack all round the pipe has no stage of leaking.");
    }
    const bool leaks = tree.text(paths::leak::outcome) == "leak";
    const bool grows_through = is_known(tree, paths::leak::time_to_rupture);
    std::string finding =
        fmt::format("{} it would {}: the through-wall crack is {} long, against a critical length of {}.",
                    grows_through ? "At breakthrough" : "If it broke through at its present length,",
                    leaks ? "leak" : "RUPTURE", quantity_at(tree, paths::leak::length),
                    quantity_at(tree, paths::leak::critical_length));
    if (leaks && grows_through) {
        const double years = tree.number(paths::leak::time_to_rupture);
        finding += std::isinf(years)
                       ? " The leak never grows to that."
                       : fmt::format(" Unless it is stopped, it ruptures {} years later.", number(years));
    }
    return heading("Leak or rupture") + paragraph(finding);
}

}  // namespace

std::string assess_summary(const Tree& tree) {
    if (tree.contains(paths::assess::limit_state)) {
        return median_verdict(tree) +
               paragraph(fmt::format("The limit state is {}; it fails at 0 or below.",
                                     number(tree.number(paths::assess::limit_state), 6)));
    }
    std::string summary = median_verdict(tree) + assessed_model(tree);
    const bool has_k = is_known(tree, paths::assess::k);
    summary +=
        (has_k ? assessed_k(tree) : "") + assessed_margins(tree) + (has_k ? assessed_validity(tree) : "");
    summary += tree.contains(paths::proof_tests::mode) ? assessed_proof_tests(tree) : "";
    summary += tree.contains(paths::assess::life) ? assessed_life(tree) : "";
    return tree.contains(paths::leak::outcome) ? summary + assessed_leak(tree) : summary;
}

}  // namespace flawcast::report
