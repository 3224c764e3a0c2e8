#include "report/summary.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/format.hpp"
#include "report/terminal/assess_summary.hpp"
#include "report/terminal/fit_summary.hpp"
#include "report/terminal/text_layout.hpp"
#include "report/terminal/text_plot.hpp"
#include "report/topics/headline.hpp"
#include "report/topics/topics.hpp"
#include "results/names/study.hpp"

namespace flawcast::report {
namespace {

struct TerminalText {
    std::string operator()(const Paragraph& block) const { return paragraph(block.text); }
    std::string operator()(const Table& block) const { return text_table(block); }
    std::string operator()(const Plot& block) const { return text_plot(block); }

    std::string operator()(const List& block) const {
        Table table;
        for (const std::string& item : block.items) {
            table.rows.push_back({"-", item});
        }
        return text_table(table);
    }

    std::string operator()(const Bars& block) const {
        constexpr int full_length = 10;
        Table table{{}, "llrl"};
        for (const Bars::Bar& bar : block.bars) {
            std::string blocks;
            for (int i = 0; i < full_length && i + 0.5 < full_length * bar.share; ++i) {
                blocks += "█";
            }
            table.rows.push_back({bar.label, blocks, percent(bar.share), bar.note});
        }
        return text_table(table);
    }

    std::string operator()(const RiskMatrix& block) const {
        Table table{{""}, "rrrrrr"};
        table.headings.insert(table.headings.end(), block.consequence_labels.begin(),
                              block.consequence_labels.end());
        for (std::size_t level = RiskMatrix::classes; level-- > 0;) {
            auto& row = table.rows.emplace_back(1, block.likelihood_labels[level]);
            for (const auto& ids : block.ids[level]) {
                row.push_back(ids.empty() ? "·" : whole_number(static_cast<double>(ids.size())));
            }
        }
        return paragraph(block.likelihood_title + " (rows) against consequence (columns)") +
               text_table(table);
    }

    // Only the report has these.
    std::string operator()(const Listing& /*block*/) const { return ""; }
    std::string operator()(const Sketch& /*block*/) const { return ""; }
};

std::string sections_text(const std::vector<Section>& sections) {
    std::string text;
    for (const Section& section : sections) {
        for (std::size_t i = 0; i < section.blocks.size(); ++i) {
            const Block& block = section.blocks[i];
            const bool follows_on =
                std::holds_alternative<Paragraph>(block) || std::holds_alternative<List>(block);
            text += i == 0 ? heading(section.title) : (follows_on ? "" : "\n");
            text += std::visit(TerminalText{}, block);
        }
    }
    return text;
}

std::string warning_codes(const results::Tree& tree) {
    std::set<std::string> seen;
    std::string codes;
    for (const Warning& warning : tree.warnings()) {
        if (seen.insert(warning.code).second) {
            codes += (codes.empty() ? "" : ", ") + warning.code;
        }
    }
    return codes;
}

std::string headline_text(const results::Tree& tree) {
    Headline headline = headline_of(tree);
    std::string text = "\n";
    if (!headline.partial.empty()) {
        text += paragraph("PARTIAL RESULT. " + headline.partial) + "\n";
    }
    text +=
        paragraph(fmt::format("{}: {}", headline.subject, headline.value)) + paragraph(headline.certainty);
    if (headline.ruling) {
        text += "\n" + paragraph(headline.ruling->title + ". " + headline.ruling->reason);
    }
    for (const Block& block : headline.decision) {
        text += "\n" + std::visit(TerminalText{}, block);
    }
    if (!tree.warnings().empty()) {
        headline.facts.rows.push_back({"Warnings", warning_codes(tree)});
    }
    return headline.facts.rows.empty() ? text : text + "\n" + text_table(headline.facts);
}

}  // namespace

std::string summary(const results::Tree& tree) {
    const std::string command = text_or_empty(tree, paths::command);
    if (command == "fit") {
        return fit_summary(tree);
    }
    const std::string title = paragraph(title_of(tree), 0);
    if (command == "assess") {
        return title + assess_summary(tree) + sections_text({transient_section(tree, Detail::brief)});
    }
    if (command == "check") {
        const auto warnings = static_cast<double>(tree.warnings().size());
        return title + sections_text(sections_of(tree, Page::check)) +
               heading(warnings == 0 ? "The study is valid."
                                     : "The study is valid, with " + counted(warnings, "warning") + ".");
    }
    return title + headline_text(tree) + sections_text(sections_of(tree, Page::summary));
}

}  // namespace flawcast::report
