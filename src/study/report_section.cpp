#include "study/report_section.hpp"

namespace flawcast::study {

TitleBlock read_title_block(const Table& report) {
    const auto read = [&](std::string_view key) { return report.label(key).value_or(""); };
    return {read("client"), read("document"), read("revision"), read("author"), read("currency")};
}

}  // namespace flawcast::study
