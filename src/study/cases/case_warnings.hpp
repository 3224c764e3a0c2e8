// The warnings of many cases, gathered so that a thousand rows do not give a thousand messages.
#pragma once

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "flawcast/warning.hpp"

namespace flawcast::study {

class CaseWarnings {
public:
    /// `noun` is what one case is called.
    explicit CaseWarnings(std::string noun) : noun_(std::move(noun)) {}

    /// Call once for every case. Of those that share a code, the one whose warning has the most weight is
    /// quoted, or else the first. `weights` is empty, or has one for each warning.
    void add(const std::string& label, const std::vector<Warning>& warnings,
             std::span<const double> weights = {});

    /// One for each code, naming its cases unless they all say the same.
    std::vector<Warning> gathered() const;

private:
    struct Group {
        Warning quoted;
        std::string quoted_label;
        double weight = 0;
        std::size_t count = 0;
        std::string labels;
        bool alike = true;
    };

    std::string noun_;
    std::size_t cases_ = 0;
    std::map<std::string, Group> groups_;
};

}  // namespace flawcast::study
