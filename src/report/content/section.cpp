#include "report/content/section.hpp"

#include <utility>

namespace flawcast::report {

void Section::add(Block block) { blocks.push_back(std::move(block)); }

void Section::say(std::string text) { add(Paragraph{std::move(text)}); }

void Section::tabulate(Table table) {
    if (!table.rows.empty()) {
        add(std::move(table));
    }
}

}  // namespace flawcast::report
