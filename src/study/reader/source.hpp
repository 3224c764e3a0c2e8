#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "results/tree.hpp"

namespace flawcast {
struct LimitState;
}

namespace flawcast::study {

class DataCache;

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
    /// The text of data files, by the name that the study gives them, or by `part_of_file`. Those not here
    /// are taken from `tables`, or else read from `folder`.
    std::map<std::string, std::string> files;
    std::filesystem::path folder = ".";
    /// CSV text that a program gave in place of a file. Like a file, it enters `files` only as it is read.
    std::map<std::string, std::shared_ptr<const std::string>> tables;
    /// What `limit_state.function` names, if a program gave it.
    std::shared_ptr<const LimitState> limit_state;
    /// Made when the study is first read, and shared by its cases.
    std::shared_ptr<DataCache> cache;

    /// Of the file that an entry of `files` came from.
    std::filesystem::path path_of(const std::string& entry) const;
};

/// The name in Source::files for a part of a file, such as one sheet; the file's own for an empty `part`.
std::string part_of_file(const std::string& file, const std::string& part);

Source load_source(const std::filesystem::path& path);

/// Every value after the overrides, under its dotted key, as TOML in one spelling. Two studies that differ
/// only in comments and layout give the same.
std::map<std::string, std::string> flattened(const Source& source);

/// To and from the `study/` group of results.
void store_source(const Source& source, results::Tree& tree);
Source stored_source(const results::Tree& tree);

}  // namespace flawcast::study
