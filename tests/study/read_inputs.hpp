// Reads the keys of one table, [x], as inputs, without any model.
#pragma once

#include "study/inputs/correlation_section.hpp"
#include "study/reader/reader.hpp"
#include "support/study_text.hpp"

namespace flawcast::testing {

/// A key that starts with "l" is a length, with "t" a temperature, with "n" a pure number; others are
/// stresses.
inline study::Study inputs_from(const std::string& lines, const std::vector<study::Override>& overrides = {},
                                const Files& files = {}) {
    study::Reader reader({"study.toml", "[x]\n" + lines, overrides, files});
    const study::Table table = reader.root().table("x");
    for (const std::string& key : table.keys()) {
        table.input(key, key[0] == 'l'   ? text::Dimension::length
                         : key[0] == 't' ? text::Dimension::temperature
                         : key[0] == 'n' ? text::Dimension::none
                                         : text::Dimension::stress);
    }
    study::Study read;
    read.space = study::read_input_space(reader);
    reader.finish(read);
    return read;
}

}  // namespace flawcast::testing
