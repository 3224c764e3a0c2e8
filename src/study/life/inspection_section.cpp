#include "study/life/inspection_section.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "fracture/failure/verdict.hpp"
#include "results/names/study.hpp"
#include "study/life/pod_section.hpp"
#include "text/limits.hpp"

namespace flawcast::study {
namespace {

using numerics::Expr;
using service::Action;
using text::Dimension;

/// A new crack draws afresh all that its size does not share with the rest of the component, such as the
/// wall.
service::RepairSize repair_from(const Expr& size, const Table& table, const fracture::Component& component) {
    const std::vector<std::size_t> own_variables = table.own_variables("repair_size");
    // The crack's length may follow its first size, and must not make that look shared.
    const fracture::Verdict of_any_size =
        judge(component, fracture::Crack::with_aspect_ratio(1, 1), component.service);
    std::vector<std::size_t> shared = slots_of(of_any_size.margin);
    const std::vector<std::size_t> first_crack = slots_of(component.crack.size);
    if (const fracture::Geometry::Facts& facts = component.geometry->facts(); facts.centre_depth) {
        // Nor must an embedded flaw's centre, which lies its first size below its ligament.
        const std::vector<std::size_t> wall = slots_of(facts.thickness);
        std::erase_if(shared, [&](std::size_t slot) {
            return std::ranges::count(first_crack, slot) > std::ranges::count(wall, slot);
        });
    }
    service::RepairSize repair{size};
    for (const std::size_t slot : slots_of(size)) {
        const bool is_own = std::ranges::count(own_variables, slot) > 0;
        if (is_own || std::ranges::count(shared, slot) == 0) {
            repair.variables.push_back(slot);
            repair.taken = repair.taken || !is_own || std::ranges::count(first_crack, slot) > 0 ||
                           std::ranges::count(shared, slot) > 0;
        }
    }
    return repair;
}

service::Technique read_finding(const Table& table) {
    service::Technique finding{.action = Action::finding};
    if (table.has("action")) {
        table.error("action",
                    "does not go with a result, since the crack stays in service; remove one of the two");
    }
    if (!table.is_table("result")) {
        if (table.choice("result", {"no-indication"})) {
            finding.response = service::no_indication_likelihood(read_pod(table));
        } else {
            finding.response = service::step_pod(1);
            table.toml("pod");
        }
        return finding;
    }
    const Table result = table.table("result");
    const double size =
        result.constant("size", Dimension::length, Need::required, Sign::positive).value_or(1);
    const double sd = result.constant("sd", Dimension::length, Need::required, Sign::positive).value_or(1);
    finding.response =
        service::measurement_likelihood(table.has("pod") ? read_pod(table) : service::step_pod(0), size, sd);
    finding.sizing_width = std::sqrt(2 * std::numbers::pi) * sd / size;
    return finding;
}

std::vector<double> read_regular_times(const Table& table, const service::Timeline& timeline) {
    const auto interval = table.constant("every", Dimension::time, Need::required, Sign::positive);
    std::vector<double> times;
    for (double n = 1; interval && timeline.snapped(n * *interval) < timeline.life(); ++n) {
        times.push_back(timeline.snapped(n * *interval));
        if (times.size() > limits::inspections) {
            break;
        }
    }
    if (interval && times.empty() && timeline.steps() > 0) {
        table.warn("every", codes::unused, "has no effect: it is no shorter than the life");
    }
    return times;
}

std::vector<double> read_listed_times(const Table& table, const service::Timeline& timeline) {
    const Table list = table.is_list("at") ? table.list("at") : table;
    std::vector<double> times;
    for (const std::string& key : table.is_list("at") ? list.keys() : std::vector<std::string>{"at"}) {
        if (const auto time = read_time_of_life(list, key, timeline, Need::required)) {
            times.push_back(*time);
        }
    }
    if (table.is_list("at") && list.keys().empty()) {
        table.warn("at", codes::unused, "has no effect: it lists no time");
    }
    return times;
}

std::vector<double> read_times(const Table& table, const service::Timeline& timeline) {
    if (table.has("at") && table.has("every")) {
        table.error("every", "does not go with at; give one of the two");
    }
    if (table.has("at")) {
        return read_listed_times(table, timeline);
    }
    if (table.has("every")) {
        return read_regular_times(table, timeline);
    }
    table.missing("at",
                  R"(the times, as in at = ["10 year", "20 year"], or an interval, as in every = "5 year")");
    return {};
}

}  // namespace

std::optional<double> read_time_of_life(const Table& table, std::string_view key,
                                        const service::Timeline& timeline, Need need) {
    const auto time = table.constant(key, Dimension::time, need);
    if (!time || timeline.steps() == 0) {
        return std::nullopt;
    }
    if (*time < 0 || timeline.snapped(*time) > timeline.life()) {
        table.error(
            key,
            fmt::format("found year {:g}, which is outside the service life; give a time from 0 to {:g} year",
                        *time, timeline.life()));
        return std::nullopt;
    }
    return timeline.snapped(*time);
}

std::optional<Action> read_action(const Table& table, Need need) {
    const auto name = table.choice("action", {"remove", "replace"}, need);
    return name ? std::optional(name == "remove" ? Action::remove : Action::replace) : std::nullopt;
}

service::Technique read_technique(const Table& table, const fracture::Component* component,
                                  std::optional<Action> inherited) {
    const auto action = read_action(table, inherited ? Need::optional : Need::required);
    service::Technique technique{.name = table.text("name").value_or(""),
                                 .action = action.value_or(inherited.value_or(Action::remove)),
                                 .response = read_pod(table)};
    if (technique.action != Action::replace) {
        table.unused("repair_size", "only the action replace gives a new crack");
        return technique;
    }
    const auto size = table.input("repair_size", Dimension::length, Need::optional, Sign::non_negative);
    if (component != nullptr) {
        technique.repair = repair_from(size.value_or(component->crack.size), table, *component);
    }
    return technique;
}

void read_inspections(const Table& root, const fracture::Component* component, service::Life& life) {
    const service::AddVariable add = [&](random::Variable variable) {
        return root.add_variable(std::move(variable));
    };
    for (const Table& table : root.tables("inspections")) {
        if (life.inspections.size() > limits::inspections || life.techniques.size() > limits::inspections) {
            table.skip_rest();
            continue;
        }
        const bool is_finding = table.has("result");
        life.techniques.push_back(is_finding ? read_finding(table) : read_technique(table, component));
        if (is_finding) {
            life.techniques.back().name = table.text("name").value_or("");
            table.unused("repair_size", "the crack stays in service after a result");
        }
        std::vector<double> times = read_times(table, life.timeline);
        if (life.techniques.back().sizing_width > 0 && times.size() > 1) {
            table.error("result",
                        "is one measurement, but there are several times; give each its own [[inspections]]");
        }
        times.resize(std::min(times.size(), limits::inspections + 1));
        for (const double time : times) {
            life.inspect(time, life.techniques.size() - 1, root.variables(), add);
            if (is_finding) {
                life.survived = std::max(life.survived.value_or(0), time);
            }
        }
    }
    if (std::max(life.inspections.size(), life.techniques.size()) > limits::inspections) {
        root.error("inspections",
                   fmt::format("there are more than {}, which is the limit", limits::inspections));
    }
}

}  // namespace flawcast::study
