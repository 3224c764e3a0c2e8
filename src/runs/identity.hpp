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

    /// It cannot end a stage at any point that `earlier` went past.
    bool is_no_shorter_than(const RunLength& earlier) const;
    std::string text() const;

    bool operator==(const RunLength&) const = default;
};

struct RunIdentity {
    /// By name: the program's version, the command, the kind of arithmetic, every key of the study but its
    /// length and time limit, and a checksum of every data file.
    std::map<std::string, std::string> facts;
    RunLength length;

    /// Of the program.
    std::string version() const;

    void save(ByteWriter& out) const;
    static RunIdentity load(ByteReader& in);
};

RunIdentity identify(const study::Study& study, const std::string& command, numerics::Simd simd);

enum class Compare : unsigned char {
    /// The study, its data files and the settings that decide the draws.
    studies,
    /// The program's version as well.
    programs,
};

/// An indented line for each fact that differs; empty if none does. The lengths are not compared.
std::string differences(const RunIdentity& there, const RunIdentity& here, Compare compare);
/// The same for the lengths.
std::string difference(const RunLength& there, const RunLength& here);

/// The C library chooses among versions of exp, log and their kin by the processor, and their last bits
/// differ. They decide the quantile tables and the searches, and so the draws. Format 1 did not record them.
bool have_unlike_arithmetic(const RunIdentity& a, const RunIdentity& b);
/// Says that, with its mend, in whole sentences.
inline constexpr const char* unlike_arithmetic =
    "The C library's exp and log round differently on these machines. Use one kind of processor and one C "
    "library throughout; or give --simd portable and set GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA,-FMA4 "
    "on all.";

/// The fastest instruction set of this processor that gives the bits of that run. Throws InputError if none
/// does.
numerics::Simd simd_like(const RunIdentity& identity);

}  // namespace flawcast::runs
