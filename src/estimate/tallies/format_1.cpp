// The names are spelt out here, since they belong to the format and must not follow the tables of modes and
// flags.
#include "estimate/tallies/format_1.hpp"

#include <set>

namespace flawcast::estimate {

std::vector<std::string> format_1_names(std::span<const model::Quantity> quantities) {
    std::set<std::string> present;
    for (const model::Quantity& quantity : quantities) {
        present.insert(quantity.name);
    }
    if (present.contains("modes/limit_state")) {
        return {"pf", "modes/limit_state", "modes/nonphysical"};
    }

    std::vector<std::string> names{"pf"};
    // The study decides how many steps and inspections there are, and whether there is an uninspected curve.
    const auto add_series = [&](const std::string& path, std::size_t first) {
        for (std::size_t i = first; present.contains(path + "/" + std::to_string(i)); ++i) {
            names.push_back(path + "/" + std::to_string(i));
        }
    };
    add_series("curve/cumulative", 0);
    const bool has_life = names.size() > 1;
    add_series("curve/annual", 1);
    add_series("curve/hazard", 1);
    add_series("curve/cumulative_uninspected", 0);
    add_series("curve/annual_uninspected", 1);
    if (has_life && present.contains("findings/likelihood")) {
        names.emplace_back("findings/likelihood");
    }
    for (const std::string mode : {"nonphysical", "critical_size", "out_of_range", "collapse", "fracture"}) {
        names.push_back("modes/" + mode);
    }
    add_series("inspections/detection", 0);

    // A static study had the two shares of each flag together. A life had all the shares of samples first.
    std::vector<std::string> later;
    for (const std::string flag : {"nonphysical", "out_of_range", "lefm_validity"}) {
        names.push_back("validity/" + flag + "/share_of_samples");
        (has_life ? later : names).push_back("validity/" + flag + "/share_of_failures");
    }
    names.insert(names.end(), later.begin(), later.end());
    add_series("plan/annual", 1);
    return names;
}

}  // namespace flawcast::estimate
