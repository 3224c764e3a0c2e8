// What must be alike for work done in one place to be used in another.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "base/bytes.hpp"
#include "numerics/simd.hpp"
#include "study/study.hpp"

namespace flawcast::runs {

/// How much is to be sampled. A resumed run may change it; shards and ranks must share it.
struct RunLength {
    std::optional<std::uint64_t> samples;
    double target_cov = 0;
    std::uint64_t max_samples = 0;

    /// It cannot end a stage at any stop that `earlier` went past.
    bool is_no_looser_than(const RunLength& earlier) const;
    std::string text() const;

    bool operator==(const RunLength&) const = default;
};

inline constexpr const char* version_fact = "program version";

struct RunIdentity {
    /// By name: the program's version, the command, the kind of arithmetic, every key of the study but its
    /// length and time limit, and a checksum of every data file.
    std::map<std::string, std::string> facts;
    RunLength length;

    void save(ByteWriter& out) const;
    static RunIdentity load(ByteReader& in);
};

RunIdentity identify(const study::Study& study, const std::string& command, numerics::Simd simd);

/// An indented line for each fact that differs; empty if none does. The lengths are not compared.
std::string differences(const RunIdentity& there, const RunIdentity& here);

/// The fastest instruction set of this processor that gives the bits of that run. Throws InputError if none
/// does.
numerics::Simd simd_like(const RunIdentity& identity);

}  // namespace flawcast::runs
