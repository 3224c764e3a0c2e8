#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "results/tree.hpp"

namespace flawcast::study {

struct Override {
    std::string key;
    std::string value;
    /// Where it came from, for messages.
    std::string origin = "--set";
};

/// What a user supplied: enough to run the study again.
struct Source {
    /// For messages.
    std::string name = "study";
    /// Decoded to UTF-8.
    std::string text;
    /// Applied in order.
    std::vector<Override> overrides;
    /// Data files by the name that the study gives them. Those not here are read from `folder`.
    std::map<std::string, std::string> files;
    std::filesystem::path folder = ".";
};

Source load_source(const std::filesystem::path& path);

/// Every value after the overrides, under its dotted key, as TOML in one spelling. Two studies that differ
/// only in comments and layout give the same.
std::map<std::string, std::string> flattened(const Source& source);

/// To and from the `study/` group of results.
void store_source(const Source& source, results::Tree& tree);
Source stored_source(const results::Tree& tree);

}  // namespace flawcast::study
