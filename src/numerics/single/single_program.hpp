// Formulas of the draws, worked out in single precision, which is twice as fast.
//
// Each draw is either marked, or vouched for: in double precision it is not unusual, its conditions come out
// the same, and its value is within a known error. The marked draws are left to the caller. See
// guarded_formulas.hpp for how that is proved.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "numerics/batch.hpp"
#include "numerics/expr.hpp"
#include "numerics/simd.hpp"
#include "numerics/single/enclosure.hpp"

namespace flawcast::numerics {

using SingleColumn = ColumnOf<float>;
/// A bit for each draw of a batch.
using Marks = std::array<std::uint64_t, batch_size / 64>;

/// Calls `visit` with each marked draw, in rising order.
inline void for_each_marked(const Marks& marks, const auto& visit) {
    for (std::size_t word = 0; word < marks.size(); ++word) {
        for (std::uint64_t bits = marks[word]; bits != 0; bits &= bits - 1) {
            visit(64 * word + static_cast<std::size_t>(__builtin_ctzll(bits)));
        }
    }
}

/// Rounds a column to single precision, and marks the draws that may lie outside [low, high].
void narrow(const Column& values, double low, double high, SingleColumn& out, Marks& marks, Simd simd);
/// What holds of the draws that `narrow` leaves unmarked.
Enclosure enclose_narrowed(double low, double high);

struct SingleFormulas {
    /// A draw is marked wherever this might not be 0.
    Expr is_unusual;
    Expr value;
    std::vector<Expr> conditions;

    /// These three, in this order.
    std::vector<Expr> all() const;
};

/// Immutable and cheap to copy, so threads share one.
class SingleProgram {
public:
    /// `inputs[i]` must hold of slot i in every draw that the caller has not marked. `trial` has whole
    /// batches of typical draws; they decide how many draws will be marked, but not whether the others are
    /// right. There is no program if no error can be bounded, as for a function from outside or a value like
    /// 1e40.
    static std::optional<SingleProgram> compile(const SingleFormulas& formulas,
                                                std::span<const Enclosure> inputs,
                                                std::span<const Batch> trial, Simd simd);

    const Enclosure& value_enclosure() const;
    bool reads(std::size_t slot) const;

    struct Code;

private:
    friend class SingleMachine;
    std::shared_ptr<const Code> code_;
};

/// One thread's working memory for a SingleProgram. It works on whole batches.
class SingleMachine {
public:
    SingleMachine(const SingleProgram& program, Simd simd);
    SingleMachine(SingleMachine&&) noexcept;
    SingleMachine& operator=(SingleMachine&&) noexcept;
    ~SingleMachine();

    /// To be filled before a run, if the program reads it.
    SingleColumn& input(std::size_t slot);
    /// Adds to the marks.
    void run(Marks& marks);
    /// Valid until the next run. For a marked draw it means nothing.
    const SingleColumn& value() const;
    /// The draws of the last run that meet one of the conditions, and are not among the marks.
    Marks meeting(std::size_t condition, const Marks& marks) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace flawcast::numerics
