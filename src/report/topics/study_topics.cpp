// The study as it was understood, and all that is needed to run it again.
#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/content/times.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"
#include "report/topics/topics.hpp"
#include "results/names/answer.hpp"
#include "results/names/cases.hpp"
#include "results/names/run.hpp"
#include "results/names/study.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

/// This keeps the report small enough to send, whatever the study holds.
constexpr std::size_t most_listed_bytes = 200'000;
/// A longer data file is folded away, and so left off the printed pages.
constexpr std::ptrdiff_t most_printed_lines = 300;

/// A key, and what it was taken to mean.
struct Meaning {
    std::string key;
    std::string words;
};

std::string constant_in_words(const DisplayUnit& unit, double value) {
    constexpr int digits = 6;
    return unit.quantity(value, digits);
}

/// A time in the life is given as a date too, if the life has a start.
std::string stated_in_words(const Tree& tree, const std::string& key, std::string_view unit, double value) {
    const std::string words = constant_in_words(display_unit(tree, unit, key), value);
    const bool is_moment = key == "service.life" || key == "service.survived" ||
                           key == "service.initiation" || key.ends_with(".at") ||
                           key.find(".at.") != std::string::npos;
    return is_moment && has_dates(tree) ? fmt::format("{} ({})", time_in_cell(tree, value), words) : words;
}

/// A file of release 1.0 has only its inputs to show.
std::vector<Meaning> meanings_of_inputs(const Tree& tree) {
    std::vector<Meaning> meanings;
    for (const std::string& key : tree.children(paths::inputs::group)) {
        const std::string median = paths::inputs::of(key, paths::inputs::median);
        meanings.push_back({key, tree.number(paths::inputs::of(key, paths::inputs::sd)) == 0
                                     ? constant_in_words(unit_at(tree, median), tree.number(median))
                                     : tree.text(paths::inputs::of(key, paths::inputs::description))});
    }
    return meanings;
}

/// The entries of a list share a line.
std::vector<Meaning> meanings_of_keys(const Tree& tree) {
    constexpr std::size_t longest_list = 300;
    const std::vector<std::string>& keys = tree.texts(paths::understood::key);
    const std::vector<double> values = tree.numbers(paths::understood::value);
    std::vector<Meaning> meanings;
    for (std::size_t i = 0; i < keys.size(); ++i) {
        const std::size_t dot = keys[i].find_last_not_of("0123456789");
        const bool is_entry = dot != std::string::npos && dot + 1 < keys[i].size() && keys[i][dot] == '.';
        Meaning meaning{
            is_entry ? keys[i].substr(0, dot) : keys[i],
            std::isnan(values.at(i))
                ? tree.texts(paths::understood::text).at(i)
                : stated_in_words(tree, keys[i], tree.texts(paths::understood::unit).at(i), values[i])};
        if (!is_entry || meanings.empty() || meanings.back().key != meaning.key) {
            meanings.push_back(std::move(meaning));
        } else if (std::string& list = meanings.back().words; !list.ends_with("...")) {
            list += ", " + (list.size() < longest_list ? meaning.words : "...");
        }
    }
    return meanings;
}

/// The keys of one table of the study stand together, in the order in which they were read.
std::vector<Meaning> grouped_by_table(std::vector<Meaning> meanings) {
    std::map<std::string, std::size_t> order;
    const auto place = [&](const Meaning& each) {
        return order.emplace(each.key.substr(0, each.key.find('.')), order.size()).first->second;
    };
    std::ranges::for_each(meanings, place);
    std::ranges::stable_sort(meanings, {}, place);
    return meanings;
}

std::vector<std::string> statistics_row(const Tree& tree, const std::string& key, int digits) {
    const DisplayUnit unit = unit_at(tree, paths::inputs::of(key, paths::inputs::median));
    const auto shown = [&](Name name, const DisplayUnit& in) {
        return number(in(tree.number(paths::inputs::of(key, name))), digits);
    };
    return {key,
            shown(paths::inputs::median, unit),
            shown(paths::inputs::mean, unit),
            shown(paths::inputs::sd, unit.of_differences()),
            shown(paths::inputs::p05, unit),
            shown(paths::inputs::p95, unit),
            unit.name};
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

Section inputs_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"Inputs, as they were understood"};
    if (tree.contains(paths::plant_register::group)) {
        section.say(
            "These are the base study's, or the first component's if the study is incomplete without a row. "
            "Each component's own values, in the register's file, replace them.");
    }
    Table table;
    for (Meaning& each : grouped_by_table(tree.contains(paths::understood::key) ? meanings_of_keys(tree)
                                                                                : meanings_of_inputs(tree))) {
        table.rows.push_back({std::move(each.key), std::move(each.words)});
    }
    section.tabulate(std::move(table));
    return section;
}

Section scatter_section(const results::Tree& tree, Detail detail) {
    Section section{"The random inputs"};
    Table table{{"Input", "Median", "Mean", "SD", "5 %", "95 %", "Unit"}, "lrrrrrl"};
    for (const std::string& key : tree.children(paths::inputs::group)) {
        if (tree.number(paths::inputs::of(key, paths::inputs::sd)) != 0) {
            table.rows.push_back(statistics_row(tree, key, detail == Detail::brief ? 3 : 4));
        }
    }
    section.tabulate(std::move(table));
    if (const auto correlations = texts_or_none(tree, paths::study::correlations); !correlations.empty()) {
        section.say("Correlations:");
        section.add(List{correlations});
    }
    return section;
}

Section settings_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"Settings"};
    if (const auto settings = texts_or_none(tree, paths::study::settings); !settings.empty()) {
        section.add(List{settings});
    }
    return section;
}

Section record_section(const results::Tree& tree, Detail /*detail*/) {
    Section section{"To repeat this run"};
    section.say("The same study, seed and program version give the same figures on any number of threads.");
    Table table;
    for (const auto& [label, path] : {std::pair{"Program version", paths::program_version},
                                      {"Command", paths::command},
                                      {"Seed", paths::seed},
                                      {"Stopped on", paths::stopped},
                                      {"Shards merged", paths::run::shards_merged},
                                      {"Date", paths::run::date},
                                      {"Host", paths::run::host}}) {
        if (const std::string value = shown_value(tree, path); !value.empty()) {
            table.rows.push_back({label, value});
        }
    }
    for (const std::string& note : texts_or_none(tree, paths::run::notes)) {
        table.rows.push_back({"Note", note});
    }
    for (const std::string& change : texts_or_none(tree, paths::study::overrides)) {
        table.rows.push_back({"Override", change});
    }
    section.tabulate(std::move(table));

    std::size_t room = most_listed_bytes;
    if (tree.contains(paths::study::text)) {
        add_listing(section, {text_or_empty(tree, paths::study::name), tree.text(paths::study::text)}, room);
    }
    for (const std::string& file : tree.children(paths::study::files)) {
        const std::string group = results::join(paths::study::files, file);
        const std::string content = tree.text(results::join(group, paths::study::file_content));
        const bool is_long = std::count(content.begin(), content.end(), '\n') > most_printed_lines;
        add_listing(section, {tree.text(results::join(group, paths::study::file_name)), content, is_long},
                    room);
    }
    return section;
}

}  // namespace flawcast::report
