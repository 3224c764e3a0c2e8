// What an estimator did and why, for the user to read.
#pragma once

#include <string>
#include <vector>

#include "estimate/outcome.hpp"

namespace flawcast::estimate {

struct Account {
    /// The estimator that gave pf, which under `auto` the user did not choose.
    std::string name;
    /// Whole sentences.
    std::vector<std::string> notes;
};

/// An outcome, with the account that goes with it.
struct Answer {
    Outcome outcome;
    Account account;
};

}  // namespace flawcast::estimate
