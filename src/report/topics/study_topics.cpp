// The study as it was understood, and all that is needed to run it again.
#include <algorithm>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// Keeps the report small enough to send, whatever the study holds.
constexpr std::size_t most_listed_bytes = 200'000;
/// A longer data file is folded away, and so left off the printed pages.
constexpr std::ptrdiff_t most_printed_lines = 300;

std::vector<std::string> input_row(const Tree& tree, const std::string& key) {
    const std::string group = "inputs/" + key + "/";
    const DisplayUnit unit = unit_at(tree, group + "median");
    std::vector<std::string> row{key, unit.number(tree.number(group + "median")), unit.name, "", "", "", ""};
    if (tree.number(group + "sd") != 0) {
        row[3] = unit.number(tree.number(group + "mean"));
        row[4] = unit.of_differences().number(tree.number(group + "sd"));
        row[5] = unit.number(tree.number(group + "p05"));
        row[6] = unit.number(tree.number(group + "p95"));
    }
    // A description that adds nothing to the row gives way to one that does.
    const std::string description = text_or_empty(tree, group + "description");
    row.push_back(description == quantity_at(tree, group + "median") ? "constant" : description);
    return row;
}

void add_listing(Section& section, Listing listing, std::size_t& room) {
    if (listing.text.size() > room) {
        section.say(fmt::format("{} ({}) is too long to list here; the results file holds it, under study/.",
                                listing.name, counted(static_cast<double>(listing.text.size()), "byte")));
        return;
    }
    room -= listing.text.size();
    section.add(std::move(listing));
}

}  // namespace

Section inputs_section(const results::Tree& tree) {
    Section section{"Inputs"};
    if (tree.contains("register")) {
        section.say(
            "These are the base study's, or the first component's if the study is incomplete without a row. "
            "Each component's own values, in the register's file, replace them.");
    }
    Table table{{"Input", "Median", "Unit", "Mean", "SD", "5 %", "95 %", "Understood as"}, "lrlrrrrl"};
    for (const std::string& key : tree.children("inputs")) {
        table.rows.push_back(input_row(tree, key));
    }
    section.tabulate(std::move(table));
    if (const auto correlations = texts_or_none(tree, "study/correlations"); !correlations.empty()) {
        section.say("Correlations:");
        section.add(List{correlations});
    }
    return section;
}

Section settings_section(const results::Tree& tree) {
    Section section{"Settings"};
    if (const auto settings = texts_or_none(tree, "study/settings"); !settings.empty()) {
        section.add(List{settings});
    }
    return section;
}

Section record_section(const results::Tree& tree) {
    Section section{"To repeat this run"};
    section.say("The same study, seed and program version give the same figures on any number of threads.");
    Table table;
    for (const auto& [label, path] : {std::pair{"Program version", "program_version"},
                                      {"Command", "command"},
                                      {"Seed", "seed"},
                                      {"Stopped on", "stopped"},
                                      {"Shards merged", "run/shards_merged"},
                                      {"Date", "run/date"},
                                      {"Host", "run/host"}}) {
        if (const std::string value = shown_value(tree, path); !value.empty()) {
            table.rows.push_back({label, value});
        }
    }
    for (const std::string& note : texts_or_none(tree, "run/notes")) {
        table.rows.push_back({"Note", note});
    }
    for (const std::string& change : texts_or_none(tree, "study/overrides")) {
        table.rows.push_back({"Override", change});
    }
    section.tabulate(std::move(table));

    std::size_t room = most_listed_bytes;
    if (tree.contains("study/text")) {
        add_listing(section, {text_or_empty(tree, "study/name"), tree.text("study/text")}, room);
    }
    for (const std::string& file : tree.children("study/files")) {
        const std::string group = "study/files/" + file;
        const std::string content = tree.text(group + "/content");
        const bool is_long = std::count(content.begin(), content.end(), '\n') > most_printed_lines;
        add_listing(section, {tree.text(group + "/name"), content, is_long}, room);
    }
    return section;
}

}  // namespace flawcast::report
