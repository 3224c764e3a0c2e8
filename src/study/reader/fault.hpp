#pragma once

#include <string>
#include <vector>

#include "flawcast/error.hpp"

namespace flawcast::study {

/// One thing wrong with a study.
struct Fault {
    /// "file:line", or the origin of an override.
    std::string place;
    /// It is empty for a fault of the file as a whole.
    std::string key;
    std::string message;
    /// A required key is absent.
    bool missing = false;
    /// Faults are listed by their line in the study file. It is 0 for one that lies elsewhere.
    std::size_t line = 0;
    /// No reader asked for the key.
    bool unknown = false;
};

/// what() has one line for each fault: "place: key: message".
class StudyError : public InputError {
public:
    explicit StudyError(std::vector<Fault> all);

    std::vector<Fault> faults;
};

}  // namespace flawcast::study
