#include "study/cases/selected_row.hpp"

#include <algorithm>

#include "study/reader/node.hpp"

namespace flawcast::study {

Source with_cells(Source source, const std::vector<Override>& cells) {
    const std::map<std::string, std::string> as_set = flattened(source);
    const std::map<std::string, std::string> as_written =
        flattened({.name = source.name, .text = source.text});
    const std::vector<Override> own = source.overrides;

    // A table that is set around a cell's key still takes the cell, as a tolerance takes the row's reading.
    // It has no place for one that it gives itself, or that belongs to the distribution that it has replaced.
    const auto displaces = [&](const Override& change, const std::string& key) {
        const std::string family = dotted(change.key, "distribution");
        const bool is_another_family =
            as_written.contains(family) &&
            (!as_set.contains(family) || as_set.at(family) != as_written.at(family));
        const bool is_fixed = as_set.contains(change.key);
        return lies_within(key, change.key) &&
               (key == change.key || is_fixed || as_set.contains(key) || is_another_family);
    };
    for (const Override& cell : cells) {
        if (cell.value.empty() ||
            std::ranges::any_of(own, [&](const Override& change) { return displaces(change, cell.key); })) {
            continue;
        }
        // A cell that holds a whole table comes before any change to a part of it.
        const auto part = std::ranges::find_if(
            source.overrides, [&](const Override& change) { return lies_within(change.key, cell.key); });
        source.overrides.insert(part, cell);
    }
    return source;
}

}  // namespace flawcast::study
