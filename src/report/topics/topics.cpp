#include "report/topics/topics.hpp"

#include <array>

namespace flawcast::report {
namespace {

/// The report has every topic. The terminal has each on one page at most.
struct TopicEntry {
    Topic* section;
    Page terminal_page = Page::report;
};

constexpr std::array topics{
    TopicEntry{line_section},
    TopicEntry{digs_section, Page::summary},
    TopicEntry{alternatives_section, Page::summary},
    TopicEntry{cost_section, Page::summary},
    TopicEntry{leak_section, Page::summary},
    TopicEntry{proof_test_section, Page::summary},
    TopicEntry{modes_section, Page::summary},
    TopicEntry{totals_section, Page::summary},
    TopicEntry{register_section, Page::summary},
    TopicEntry{sweep_section, Page::summary},
    TopicEntry{life_section, Page::summary},
    TopicEntry{inspection_section, Page::summary},
    TopicEntry{epistemic_section, Page::summary},
    TopicEntry{model_section, Page::check},
    TopicEntry{transient_section, Page::summary},
    TopicEntry{k_section, Page::summary},
    TopicEntry{margin_section},
    TopicEntry{influence_section, Page::summary},
    TopicEntry{validity_section},
    TopicEntry{method_section, Page::summary},
    TopicEntry{inputs_section, Page::check},
    TopicEntry{scatter_section, Page::check},
    TopicEntry{settings_section, Page::check},
    TopicEntry{record_section},
};

}  // namespace

std::vector<Section> sections_of(const results::Tree& tree, Page page) {
    std::vector<Section> sections;
    for (const TopicEntry& topic : topics) {
        if (page == Page::report || page == topic.terminal_page) {
            sections.push_back(topic.section(tree, page == Page::report ? Detail::full : Detail::brief));
        }
    }
    std::erase_if(sections, [](const Section& section) { return section.blocks.empty(); });
    return sections;
}

}  // namespace flawcast::report
