#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "flawcast/error.hpp"

namespace flawcast {

/// One thing that is wrong with the input. What is not known, or does not apply, is empty or 0.
struct InputFault {
    /// A dotted key of the study, such as "crack.size".
    std::string key;
    /// What was found, and what would be right.
    std::string message;
    /// As the error's text shows it: "plate.toml:14", "plant.csv:3, column depth" or "--samples".
    std::string place;
    std::string file;
    /// Counted from 1.
    std::size_t line = 0;
};

/// The faults that the error lists, as data. There is at least one. Catch the error by reference, since a
/// copy keeps only its text.
std::vector<InputFault> faults_of(const InputError& error);

}  // namespace flawcast
