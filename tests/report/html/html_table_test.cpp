#include "report/html/html_table.hpp"

#include "report/html/markup.hpp"
#include "support/catch.hpp"

namespace {

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

}  // namespace

TEST_CASE("a table too wide for a page is set in parts, each with the names of its rows") {
    flawcast::report::Table table{{"Feature"}, "l", {{"W-1"}}};
    for (int note = 0; note < 10; ++note) {
        table.headings.push_back("Note");
        table.rows[0].push_back("twenty letters wide" + std::to_string(note));
    }
    const std::string html = flawcast::report::html_table(table);
    CHECK(occurrences(html, "<table") == 2);
    CHECK(occurrences(html, "W-1") == 2);
    CHECK(occurrences(html, "twenty letters wide") == 10);
}

TEST_CASE("no text can end a string of the style sheet") {
    CHECK(flawcast::report::css_string("\"<é") == R"("\000022\00003c\0000e9")");
}
