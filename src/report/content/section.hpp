// What the summary and the report say, apart from how either looks. All text here is plain and unescaped.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "report/content/plot.hpp"
#include "report/table.hpp"

namespace flawcast::report {

enum class Detail : std::uint8_t {
    /// For a terminal: what an engineer reads in ten seconds.
    brief,
    /// For the report.
    full,
};

struct Paragraph {
    std::string text;
};

struct List {
    std::vector<std::string> items;
};

/// A file's text, as it is.
struct Listing {
    std::string name;
    std::string text;
    /// Shown only on request.
    bool folded = false;
};

/// Shares from 0 to 1, largest first.
struct Bars {
    struct Bar {
        std::string label;
        double share = 0;
        std::string note;
    };

    std::string title;
    std::vector<Bar> bars;
};

struct RiskMatrix {
    static constexpr std::size_t classes = 5;

    std::string likelihood_title;
    std::array<std::string, classes> likelihood_labels;
    std::array<std::string, classes> consequence_labels;
    /// The components of each cell, in order of rank. The first index is the class of likelihood, and the
    /// second that of consequence.
    std::array<std::array<std::vector<std::string>, classes>, classes> ids;
};

struct Sketch {
    /// As the geometry names it, under `model/sketch`.
    std::string name;
    bool inner_side = true;
    bool two_cracks = false;
    /// Each dimension that the study gives, under its symbol, such as "5 mm" under "a".
    std::map<std::string, std::string> sizes;
    bool tension = false;
    bool bending = false;
    bool pressure = false;
    /// The study follows the crack through the wall.
    bool breaks_through = false;
};

using Block = std::variant<Paragraph, List, Table, Listing, Plot, Bars, RiskMatrix, Sketch>;

/// A section without blocks is left out.
struct Section {
    std::string title;
    std::vector<Block> blocks;

    void add(Block block);
    void say(std::string text);
    /// Leaves out a table without rows.
    void tabulate(Table table);
};

}  // namespace flawcast::report
