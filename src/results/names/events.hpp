// Proof tests, and leak or rupture.
#pragma once

#include "results/names/name.hpp"

namespace flawcast::paths {

namespace proof_tests {
inline constexpr Name group = "proof_tests";
inline constexpr Name name = "proof_tests/name";
inline constexpr Name time = "proof_tests/time";
inline constexpr Name result = "proof_tests/result";
inline constexpr Name failure = "proof_tests/failure";
// These come from `assess`.
inline constexpr Name k = "proof_tests/k";
inline constexpr Name mode = "proof_tests/mode";
inline constexpr Name largest_size = "proof_tests/largest_size";
}  // namespace proof_tests

namespace leak {
inline constexpr Name group = "leak";
inline constexpr Name event = "leak/event";
inline constexpr Name leak = "leak/leak";
inline constexpr Name rupture = "leak/rupture";
inline constexpr Name rupture_without_leak = "leak/rupture_without_leak";
inline constexpr Name time = "leak/time";
inline constexpr Name leak_cumulative = "leak/leak_cumulative";
inline constexpr Name rupture_cumulative = "leak/rupture_cumulative";
inline constexpr Name rupture_annual = "leak/rupture_annual";
// These come from `assess`.
inline constexpr Name outcome = "leak/outcome";
inline constexpr Name length = "leak/length";
inline constexpr Name critical_length = "leak/critical_length";
inline constexpr Name time_to_rupture = "leak/time_to_rupture";
}  // namespace leak

}  // namespace flawcast::paths

namespace flawcast::codes {

inline constexpr Name severe_test = "severe_test";
inline constexpr Name test_environment = "test_environment";
inline constexpr Name test_temperature = "test_temperature";

}  // namespace flawcast::codes
