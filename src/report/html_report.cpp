#include "report/html_report.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/embedded_file.hpp"
#include "report/content/lookup.hpp"
#include "report/format.hpp"
#include "report/html/html_table.hpp"
#include "report/html/markup.hpp"
#include "report/html/pictures.hpp"
#include "report/html/svg.hpp"
#include "report/html/title_block.hpp"
#include "report/topics/headline.hpp"
#include "report/topics/topics.hpp"
#include "results/names/answer.hpp"
#include "results/names/study.hpp"

namespace flawcast::report {

/// The style sheet, then the script.
std::span<const EmbeddedFile> page_assets();

namespace {

/// A narrow screen shows the second picture, if there is one, and else scrolls the first.
std::string html_figure(const std::string& svg, std::string_view caption,
                        const std::string& narrow_svg = "") {
    return fmt::format("<figure><div class=\"{}\">{}</div>{}{}</figure>\n",
                       narrow_svg.empty() ? "scrolled" : "wide", svg,
                       narrow_svg.empty() ? "" : "<div class=\"narrow\">" + narrow_svg + "</div>",
                       caption.empty() ? "" : element("figcaption", caption));
}

struct PageHtml {
    std::string operator()(const Paragraph& block) const { return element("p", block.text) + '\n'; }
    std::string operator()(const Table& block) const { return html_table(block); }
    std::string operator()(const Plot& block) const {
        return html_figure(svg_plot(block, picture_width), block.caption,
                           svg_plot(block, narrow_picture_width));
    }
    std::string operator()(const Bars& block) const {
        return html_figure(svg_bars(block, picture_width), "", svg_bars(block, narrow_picture_width));
    }

    std::string operator()(const RiskMatrix& block) const {
        return html_figure(
            svg_risk_matrix(block),
            "The number of components in each class, with the highest ranked. The shading only "
            "guides the eye: it states no criterion.");
    }

    std::string operator()(const Sketch& block) const {
        const std::string svg = svg_sketch(block);
        return svg.empty() ? "" : html_figure(svg, "Not to scale. A random size is given at its median.");
    }

    std::string operator()(const List& block) const {
        std::string html = "<ul>\n";
        for (const std::string& item : block.items) {
            html += element("li", item) + '\n';
        }
        return html + "</ul>\n";
    }

    std::string operator()(const Listing& block) const {
        return fmt::format("<details{}>{}<pre>\n{}</pre></details>\n", block.folded ? "" : " open",
                           element("summary", block.name), escaped_lines(block.text));
    }
};

std::string warnings_html(const results::Tree& tree) {
    if (tree.warnings().empty()) {
        return element("p", "The run raised no warning.", "quiet") + '\n';
    }
    std::vector<Warning> warnings = tree.warnings();
    // A key without effect says the least about the result.
    std::stable_partition(warnings.begin(), warnings.end(),
                          [](const Warning& w) { return w.code != codes::unused; });
    std::string html = "<div class=\"notice warning\">" +
                       element("strong", counted(static_cast<double>(warnings.size()), "warning")) + "<ul>\n";
    for (const Warning& warning : warnings) {
        html += "<li>" + element("code", warning.code) + " " + prose(warning.message) + "</li>\n";
    }
    return html + "</ul></div>\n";
}

std::string notice_html(std::string_view style, std::string_view title, std::string_view reason) {
    return fmt::format("<div class=\"notice {}\">{} {}</div>\n", style, element("strong", title),
                       prose(reason));
}

std::string headline_html(const results::Tree& tree) {
    using results::Standing;
    const Headline headline = headline_of(tree);
    std::string html = "<section id=\"verdict\">\n";
    if (!headline.partial.empty()) {
        html += notice_html("exceeded", "Partial result.", headline.partial);
    }
    html += "<div class=\"answer\"><div>" + element("p", headline.subject, "subject") +
            element("p", headline.value, "value") + element("p", headline.certainty) + "</div>" +
            html_table(headline.facts) + "</div>\n";
    if (const std::optional<Ruling>& ruling = headline.ruling) {
        const bool is_decided = ruling->standing == Standing::met || ruling->standing == Standing::exceeded;
        html += notice_html(is_decided ? name_of(ruling->standing) : "warning", ruling->title + ".",
                            ruling->reason);
    }
    for (const Block& block : headline.decision) {
        html += std::visit(PageHtml{}, block);
    }
    return html + warnings_html(tree) +
           element("p",
                   "The intervals cover sampling error only: the figures are no better than the inputs and "
                   "the model stated here. This report claims no compliance with any standard.",
                   "quiet") +
           "\n</section>\n";
}

std::string sections_html(const results::Tree& tree) {
    std::string html;
    for (const Section& section : sections_of(tree, Page::report)) {
        html += "<section>" + element("h2", section.title) + '\n';
        for (const Block& block : section.blocks) {
            html += std::visit(PageHtml{}, block);
        }
        html += "</section>\n";
    }
    return html;
}

/// The policy makes the browser refuse the network, whatever the page should come to hold.
constexpr std::string_view page_template = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{title}</title>
<style>
{style}{running_foot}</style>
</head>
<body>
<header>{title_block}</header>
<main>
{verdict}{sections}</main>
<script>
{script}</script>
</body>
</html>
)";

}  // namespace

std::string html_report(const results::Tree& tree) {
    if (!tree.contains(paths::pf)) {
        throw InputError(
            "a report needs a probability of failure; make it from the results of `run` or `plan`");
    }
    return fmt::format(
        page_template, fmt::arg("title", escaped(title_of(tree))),
        fmt::arg("title_block", title_block_html(tree)), fmt::arg("verdict", headline_html(tree)),
        fmt::arg("sections", sections_html(tree)), fmt::arg("style", page_assets()[0].text),
        fmt::arg("running_foot", running_foot_css(tree)), fmt::arg("script", page_assets()[1].text));
}

}  // namespace flawcast::report
