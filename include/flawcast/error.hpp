#pragma once

#include <stdexcept>

namespace flawcast {

/// An argument or an input file is wrong. what() lists every fault found, with its place and its mend.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace flawcast
