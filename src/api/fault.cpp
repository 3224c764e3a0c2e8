#include "flawcast/fault.hpp"

#include <charconv>

#include "study/reader/fault.hpp"

namespace flawcast {
namespace {

/// Sets the file and the line from a place of the form "FILE:LINE" or "FILE:LINE, column NAME", if it is one.
bool locate(InputFault& fault) {
    const std::string& place = fault.place;
    const char* const end = place.data() + place.size();
    for (std::size_t colon = place.find(':'); colon != std::string::npos;
         colon = place.find(':', colon + 1)) {
        std::size_t line = 0;
        const char* const rest = std::from_chars(place.data() + colon + 1, end, line).ptr;
        if (line > 0 && (rest == end || *rest == ',')) {
            fault.file = place.substr(0, colon);
            fault.line = line;
            return true;
        }
    }
    return false;
}

/// An error of one fault has only its text, which begins with its place if it has one.
InputFault fault_in(const std::string& text) {
    if (const std::size_t end = text.find(": "); end != std::string::npos) {
        if (InputFault fault{.message = text.substr(end + 2), .place = text.substr(0, end)}; locate(fault)) {
            return fault;
        }
    }
    return {.message = text};
}

}  // namespace

std::vector<InputFault> faults_of(const InputError& error) {
    const auto* of_study = dynamic_cast<const study::StudyError*>(&error);
    if (of_study == nullptr) {
        return {fault_in(error.what())};
    }
    std::vector<InputFault> faults;
    for (const study::Fault& fault : of_study->faults) {
        InputFault& added = faults.emplace_back(InputFault{fault.key, fault.message, fault.place});
        // A place with no line is a whole file, unless it is an option or a section that changes a key.
        if (!locate(added) && !fault.place.starts_with("--") && !fault.place.starts_with('[')) {
            added.file = fault.place;
        }
    }
    return faults;
}

}  // namespace flawcast
