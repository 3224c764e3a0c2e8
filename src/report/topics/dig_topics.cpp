// The plan of a register: which flaws to repair and by when, and the likelihood along the line.
#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "report/content/columns.hpp"
#include "report/content/lookup.hpp"
#include "report/content/money.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/case_columns.hpp"
#include "report/topics/headline.hpp"
#include "report/topics/topics.hpp"
#include "results/names/cases.hpp"
#include "results/names/life.hpp"
#include "results/names/plant.hpp"

namespace flawcast::report {
namespace {

using results::join;
using results::Tree;

/// The repairs that are due at one time.
struct Campaign {
    double time = 0;
    std::vector<std::string> ids;
    double holds_until = 0;
};

std::vector<Campaign> campaigns_of(const Tree& tree) {
    const std::vector<double> times = tree.numbers(paths::digs::time);
    const std::vector<double> holds_until = tree.numbers(paths::digs::holds_until);
    std::vector<Campaign> campaigns;
    for (std::size_t i = 0; i < times.size(); ++i) {
        if (i == 0 || times[i] != times[i - 1]) {
            campaigns.push_back({times[i]});
        }
        campaigns.back().ids.push_back(tree.texts(paths::digs::id).at(i));
        campaigns.back().holds_until = holds_until.at(i);
    }
    return campaigns;
}

/// It stays short enough for the first page, and leaves the rest to the whole list.
Table campaign_table(const Tree& tree, const std::vector<Campaign>& campaigns) {
    constexpr std::size_t most_campaigns = 16;
    constexpr std::size_t most_named_later = 14;
    constexpr std::size_t most_named = 100;
    Table table{{"Repair by", "Count", "Then holds to", "Features"}, "lrll"};
    for (std::size_t row = 0; row < std::min(campaigns.size(), most_campaigns); ++row) {
        const Campaign& campaign = campaigns[row];
        const std::size_t named = std::min(campaign.ids.size(), row == 0 ? most_named : most_named_later);
        std::string ids;
        for (std::size_t i = 0; i < named; ++i) {
            ids += (i > 0 ? ", " : "") + campaign.ids[i];
        }
        table.rows.push_back(
            {time_in_words(tree, campaign.time), whole_number(static_cast<double>(campaign.ids.size())),
             time_in_words(tree, campaign.holds_until),
             named < campaign.ids.size() ? fmt::format("{} and {} more", ids, campaign.ids.size() - named)
                                         : ids});
    }
    if (campaigns.size() > most_campaigns) {
        table.rows.push_back({"later", "", "", "See the whole list"});
    }
    return table;
}

std::string wait_in_words(const Tree& tree, const std::vector<Campaign>& campaigns) {
    if (campaigns.empty()) {
        return "by " + time_in_words(tree, tree.number(paths::plan::holds_until));
    }
    std::string words =
        fmt::format("by {} with all the repairs", time_in_words(tree, campaigns.back().holds_until));
    if (const Campaign& first = campaigns.front(); campaigns.size() > 1) {
        words += fmt::format("; by {} with only the first{}", time_in_words(tree, first.holds_until),
                             first.ids.size() > 1 ? fmt::format(" {}", first.ids.size()) : "");
    }
    return words;
}

/// The place in the register of each repair.
std::vector<std::size_t> rows_of_digs(const Tree& tree, std::size_t count) {
    std::map<std::string_view, std::size_t> places;
    for (const std::string& id : tree.texts(paths::plant_register::id)) {
        places.emplace(id, places.size());
    }
    std::vector<std::size_t> rows;
    for (std::size_t i = 0; i < count; ++i) {
        rows.push_back(places.at(tree.texts(paths::digs::id).at(i)));
    }
    return rows;
}

Table dig_table(const Tree& tree, std::size_t count, Detail detail) {
    const std::vector<std::size_t> digs = first_rows(count);
    const std::vector<std::size_t> rows = rows_of_digs(tree, count);
    Table table;
    // Each column keeps one number of decimals, so that its figures line up.
    const auto add_lengths = [&](const char* heading, Name path, int decimals) {
        const DisplayUnit unit = unit_at(tree, path);
        const std::vector<double> values = unit(tree.numbers(path));
        add_column(table, digs, unit.heading(heading), 'r', [&](std::size_t i) {
            return std::isnan(values.at(i))
                       ? "-"
                       : fmt::format("{:.{}f}", values[i], decimals + (unit(1) < 1 ? 1 : 0));
        });
    };
    add_column(table, digs, "", 'r', [](std::size_t i) { return std::to_string(i + 1); });
    add_column(table, digs, "Feature", 'l', [&](std::size_t i) { return tree.texts(paths::digs::id)[i]; });
    const std::vector<double> times = tree.numbers(paths::digs::time);
    add_column(table, digs, "Repair by", 'r',
               [&](std::size_t i) { return time_in_words(tree, times.at(i)); });
    add_lengths("At", paths::digs::position, 3);
    add_lengths("Depth", paths::digs::size, 2);
    add_lengths("Length", paths::digs::length, 1);
    if (detail == Detail::full && tree.contains(paths::plant_register::thickness)) {
        const std::vector<double> sizes = tree.numbers(paths::digs::size);
        const std::vector<double> walls = tree.numbers(paths::plant_register::thickness);
        add_column(table, digs, "Depth / wall", 'r',
                   [&](std::size_t i) { return percent(sizes.at(i) / walls.at(rows[i])); });
    }
    if (detail == Detail::full) {
        const CaseColumns columns(tree, paths::plant_register::group, rows, Detail::brief);
        columns.add_probabilities(paths::cases::likelihood, "Largest annual, if left", table);
        columns.add_carried_notes(table);
    }
    return table;
}

Series segment_columns(const Tree& tree, std::string name, Name column, Colour colour) {
    const DisplayUnit unit = unit_at(tree, join(paths::segments::group, paths::pools::start));
    std::vector<double> middles = unit(tree.numbers(join(paths::segments::group, paths::pools::start)));
    const double length =
        unit(tree.numbers(join(paths::segments::group, paths::pools::end)).at(0)) - middles.at(0);
    for (double& place : middles) {
        place += length / 2;
    }
    Series series = series_of(std::move(name), Mark::columns, middles,
                              tree.estimates(join(paths::segments::group, column)));
    series.colour = colour;
    series.column_width = length;
    return series;
}

/// Each flaw that is repaired, at its own likelihood.
Series repaired_flaws(const Tree& tree) {
    Series series{"A flaw that is repaired", Mark::crosses, Colour::red};
    series.x = unit_at(tree, paths::digs::position)(tree.numbers(paths::digs::position));
    const std::vector<double> likelihood =
        tree.numbers(join(paths::plant_register::group, paths::cases::likelihood));
    for (const std::size_t row : rows_of_digs(tree, series.x.size())) {
        series.y.push_back(likelihood.at(row));
    }
    return series;
}

}  // namespace

void lead_with_repairs(const results::Tree& tree, Headline& headline) {
    const std::vector<Campaign> campaigns = campaigns_of(tree);
    const bool is_known = tree.number(paths::plan::feasible) != 0;
    const std::vector<double> life =
        tree.contains(paths::system::time) ? tree.numbers(paths::system::time) : std::vector<double>{};
    headline.subject = "Repairs needed" + (life.empty() ? "" : " up to " + time_in_words(tree, life.back()));
    headline.value = (is_known ? "" : "at least ") + whole_number(tree.number(paths::plan::count));
    headline.certainty = "no repair is called for";
    if (!campaigns.empty()) {
        const Campaign& first = campaigns.front();
        headline.certainty = fmt::format(
            "{} due {}",
            first.ids.size() == 1 ? "the first is" : fmt::format("the first {} are", first.ids.size()),
            first.time > 0 ? "by " + time_in_words(tree, first.time) : "at once");
        headline.decision.emplace_back(campaign_table(tree, campaigns));
    }
    if (!is_known) {
        headline.certainty = "some rows have no result, and may need repair too";
        return;
    }
    headline.facts.rows.push_back({"Next inspection", wait_in_words(tree, campaigns)});
    headline.decision.emplace_back(
        Paragraph{std::string(campaigns.empty() ? ""
                                                : "With the repairs down to any line made in time, the next "
                                                  "inspection may wait as long as the target then holds. ") +
                  "Only the listed flaws count: none that was missed, or that starts later."});
    if (const std::string cost = cost_in_words(tree); !cost.empty()) {
        headline.facts.rows.push_back({"Expected cost", cost});
    }
}

Section line_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"Along the line"};
    const std::string start = join(paths::segments::group, paths::pools::start);
    if (!tree.contains(start) || tree.numbers(start).empty()) {
        return section;
    }
    const DisplayUnit unit = unit_at(tree, start);
    const bool has_life = tree.contains(join(paths::segments::group, paths::pools::max_annual));
    const bool is_repaired = !texts_or_none(tree, paths::digs::id).empty();
    const std::vector<double> ends = some_numbers(tree, join(paths::segments::group, paths::pools::end));
    Plot plot{.title = (has_life ? "Largest annual probability of " : "Probability of ") + event_of(tree) +
                       ", by segment",
              .x = {unit.heading("Distance"), false, unit(tree.numbers(start).front()), unit(ends.back())},
              .y = {has_life ? "For each segment [1/year]" : "For each segment", true}};
    plot.series.push_back(segment_columns(tree, is_repaired ? "After the repairs" : "Estimate",
                                          paths::pools::likelihood, Colour::blue));
    if (is_repaired) {
        plot.series.push_back(
            segment_columns(tree, "Before the repairs", paths::pools::likelihood_unrepaired, Colour::orange));
        plot.series.push_back(repaired_flaws(tree));
    }
    plot.caption = fmt::format("Each column is {} of line, and its whisker is the 95 % interval.",
                               unit.quantity(ends.front() - tree.numbers(start).front()));
    if (tree.contains(paths::plan::target_per_km)) {
        plot.horizontals.push_back(target_rule(tree, paths::plan::target));
        // Segments far under the target have only a bound, and would flatten those that matter.
        plot.y.low = tree.number(paths::plan::target) / 100;
        plot.caption += " A segment with no column lies under the foot of the chart, or holds no flaw.";
    }
    section.add(std::move(plot));
    return section;
}

Section digs_section(const results::Tree& tree, Detail detail) {
    Section section{"Repairs, the most urgent first"};
    const std::size_t count = texts_or_none(tree, paths::digs::id).size();
    if (count == 0) {
        return section;
    }
    const std::size_t shown = std::min<std::size_t>(count, detail == Detail::brief ? 25 : 1000);
    section.tabulate(dig_table(tree, shown, detail));
    if (shown < count) {
        section.say("The first " + more_rows_note(shown, count, paths::digs::group));
    }
    return section;
}

}  // namespace flawcast::report
