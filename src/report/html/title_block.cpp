#include "report/html/title_block.hpp"

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/html/markup.hpp"
#include "results/names/run.hpp"
#include "results/names/study.hpp"

namespace flawcast::report {
namespace {

std::string field_html(std::string_view label, std::string_view value, std::string_view style = "field") {
    return fmt::format("<div class=\"{}\">{}{}</div>", style, element("dt", label), element("dd", value));
}

}  // namespace

std::string title_block_html(const results::Tree& tree) {
    constexpr std::size_t date_length = 10;
    std::string fields;
    for (const auto& [label, value] :
         {std::pair{"Client", text_or_empty(tree, paths::title_block::client)},
          {"Document", text_or_empty(tree, paths::title_block::document)},
          {"Revision", text_or_empty(tree, paths::title_block::revision)},
          {"Date", text_or_empty(tree, paths::run::date).substr(0, date_length)},
          {"Program", "Flawcast " + text_or_empty(tree, paths::program_version)}}) {
        fields += value.empty() ? "" : field_html(label, value);
    }
    // The signatures stand here, where they can never be left alone on a last page.
    const std::string author = text_or_empty(tree, paths::title_block::author);
    const std::string signatures =
        field_html("Prepared by", author, author.empty() ? "field blank" : "field") +
        field_html("Checked by", "", "field blank") + field_html("Approved by", "", "field blank");
    return fmt::format(
        "{}<h1>{}</h1>\n<div class=\"title-block\"><dl>{}</dl>\n<dl class=\"signatures\">{}</dl></div>",
        element("p", "Reliability report", "kind"), escaped(title_of(tree)), fields, signatures);
}

std::string running_foot_css(const results::Tree& tree) {
    constexpr std::size_t longest_name = 80;
    const std::string document = text_or_empty(tree, paths::title_block::document);
    const std::string revision = text_or_empty(tree, paths::title_block::revision);
    const std::string name = shortened(document.empty() ? title_of(tree) : document, longest_name) +
                             (revision.empty() ? "" : ", revision " + shortened(revision, longest_name / 4));
    return fmt::format("@page {{ @bottom-left {{ content: {}; }} }}\n", css_string(name));
}

}  // namespace flawcast::report
