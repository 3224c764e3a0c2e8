// Studies from text, for tests.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "study/study.hpp"

namespace flawcast::testing {

using Files = std::map<std::string, std::string>;

/// `files` holds the content of the data files that the study names.
inline study::Study study_from(const std::string& toml, const std::vector<study::Override>& overrides = {},
                               const Files& files = {}) {
    return study::read_study({"study.toml", toml, overrides, files});
}

/// The message that lists the study's faults; empty if it has none.
inline std::string faults_in(const std::string& toml, const std::vector<study::Override>& overrides = {},
                             const Files& files = {}) {
    try {
        study_from(toml, overrides, files);
        return "";
    } catch (const InputError& fault) {
        return fault.what();
    }
}

}  // namespace flawcast::testing
