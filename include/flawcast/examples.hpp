#pragma once

#include <string>
#include <vector>

namespace flawcast {

/// A commented study to start from, or a file that goes with one.
struct Example {
    /// A study's file name without ".toml"; any other file's whole name.
    std::string name;
    std::string description;
    std::string text;
};

/// The studies first.
std::vector<Example> examples();

/// Throws InputError, suggesting the nearest name, if there is no such example.
Example example(const std::string& name);

}  // namespace flawcast
