#include "study/cases/case_warnings.hpp"

#include <fmt/format.h>

#include "base/contract.hpp"
#include "results/names/study.hpp"

namespace flawcast::study {
namespace {

constexpr std::size_t most_labels_in_a_warning = 4;

}  // namespace

void CaseWarnings::add(const std::string& label, const std::vector<Warning>& warnings,
                       std::span<const double> weights) {
    FLAWCAST_EXPECT(weights.empty() || weights.size() == warnings.size());
    ++cases_;
    std::map<std::string, std::pair<Warning, double>> by_topic;
    for (std::size_t i = 0; i < warnings.size(); ++i) {
        // Each unused key is a matter of its own. A case's other messages under one code are read together.
        const Warning& warning = warnings[i];
        const auto [found, is_new] =
            by_topic.try_emplace(warning.code + (warning.code == codes::unused ? warning.message : ""),
                                 warning, weights.empty() ? 0 : weights[i]);
        if (!is_new) {
            found->second.first.message += " Also: " + warning.message;
        }
    }
    for (const auto& [topic, weighed] : by_topic) {
        const auto& [warning, weight] = weighed;
        Group& group = groups_[topic];
        group.alike = group.alike && (group.count == 0 || warning == group.quoted);
        if (group.count == 0 || weight > group.weight) {
            group.quoted = warning;
            group.quoted_label = label;
            group.weight = weight;
        }
        if (group.count <= most_labels_in_a_warning) {
            group.labels += group.count == 0 ? "" : ", ";
            group.labels += group.count < most_labels_in_a_warning ? label : "...";
        }
        ++group.count;
    }
}

std::vector<Warning> CaseWarnings::gathered() const {
    std::vector<Warning> warnings;
    for (const auto& [topic, group] : groups_) {
        std::string& message = warnings.emplace_back(group.quoted).message;
        if (group.count == 1) {
            message.insert(0, fmt::format("For {} {}: ", noun_, group.quoted_label));
        } else if (group.count < cases_ || !group.alike) {
            message.insert(0,
                           fmt::format("For {} of {} {}s ({}){}: ", group.count, cases_, noun_, group.labels,
                                       group.alike ? "" : ", such as " + group.quoted_label));
        }
    }
    return warnings;
}

}  // namespace flawcast::study
