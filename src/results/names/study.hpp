// The study as it was given and as it was understood.
#pragma once

#include <string>

#include "results/names/name.hpp"

namespace flawcast::paths {

inline constexpr Name format = "format";
inline constexpr Name format_version = "format_version";
inline constexpr Name program_version = "program_version";
inline constexpr Name command = "command";
inline constexpr Name title = "title";

/// It has a group under the key of each input.
namespace inputs {
inline constexpr Name group = "inputs";
// The names in the group of each input.
inline constexpr Name description = "description";
inline constexpr Name mean = "mean";
inline constexpr Name sd = "sd";
inline constexpr Name median = "median";
inline constexpr Name p05 = "p05";
inline constexpr Name p95 = "p95";

inline std::string of(const std::string& key, Name name) {
    return std::string(group) + "/" + key + "/" + name;
}
}  // namespace inputs

namespace understood {
inline constexpr Name group = "understood";
inline constexpr Name key = "understood/key";
inline constexpr Name value = "understood/value";
inline constexpr Name unit = "understood/unit";
inline constexpr Name text = "understood/text";
}  // namespace understood

namespace study {
inline constexpr Name group = "study";
inline constexpr Name name = "study/name";
inline constexpr Name text = "study/text";
inline constexpr Name overrides = "study/overrides";
inline constexpr Name files = "study/files";
inline constexpr Name settings = "study/settings";
inline constexpr Name correlations = "study/correlations";
inline constexpr Name units = "study/units";
inline constexpr Name start = "study/start";
inline constexpr Name start_day = "study/start_day";
// The names in the numbered group of each file.
inline constexpr Name file_name = "name";
inline constexpr Name file_content = "content";
}  // namespace study

/// The title block, from [report]. A key that the study leaves out has no entry.
namespace title_block {
inline constexpr Name client = "report/client";
inline constexpr Name document = "report/document";
inline constexpr Name revision = "report/revision";
inline constexpr Name author = "report/author";
inline constexpr Name currency = "report/currency";
}  // namespace title_block

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name conflict = "conflict";
inline constexpr Name missing_values = "missing_values";
inline constexpr Name suspect_row = "suspect_row";
inline constexpr Name unused = "unused";

}  // namespace flawcast::codes
