// Checks on the programmer, not on the user: what the code takes for granted about a position in an array, a
// width in bits or a bound. They cost nothing unless the build has FLAWCAST_CONTRACTS on, as that of
// tools/sanitise has. A user's mistake is an InputError instead.
#pragma once

namespace flawcast {

#ifdef FLAWCAST_CONTRACTS
inline constexpr bool checks_contracts = true;
#else
inline constexpr bool checks_contracts = false;
#endif

/// Prints the condition and its place, and aborts.
[[noreturn]] void break_contract(const char* condition, const char* file, int line);

}  // namespace flawcast

/// The condition is compiled in every build, so that it cannot go stale.
#define FLAWCAST_EXPECT(...)                                              \
    do {                                                                  \
        if (::flawcast::checks_contracts && !(__VA_ARGS__)) {             \
            ::flawcast::break_contract(#__VA_ARGS__, __FILE__, __LINE__); \
        }                                                                 \
    } while (false)
