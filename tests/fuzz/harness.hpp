// What the harnesses share. Any input may be refused with InputError; nothing else may go wrong.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "flawcast/error.hpp"

namespace flawcast::fuzz {

/// Each harness defines this.
void exercise(std::string_view bytes);

template <class Work>
void unless_refused(const Work& work) {
    try {
        work();
    } catch (const InputError& refusal) {
        if (std::string_view(refusal.what()).empty()) {
            std::abort();
        }
    }
}

inline void insist(bool holds) {
    if (!holds) {
        std::abort();
    }
}

}  // namespace flawcast::fuzz

// The entry that libFuzzer calls. Each harness is a program of its own.
// NOLINTNEXTLINE(readability-identifier-naming,misc-definitions-in-headers)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    flawcast::fuzz::unless_refused([&] {
        flawcast::fuzz::exercise({reinterpret_cast<const char*>(data), size});
    });
    return 0;
}
