// The members of a cohort whose cracks go on as another flaw, each from a time and a size of its own.
#pragma once

#include <array>
#include <cstdint>

#include "numerics/batch.hpp"

namespace flawcast::service {

class Handover {
public:
    struct Entry {
        double weight = 0;
        double uninspected_weight = 0;
        /// In years, and in mm.
        double time = 0;
        double size = 0;
        double half_length = 0;
        /// The place of the first event that the new flaw meets.
        std::uint32_t next_event = 0;
        std::uint32_t flags = 0;
        /// The known history is over by then.
        bool counts_failures = false;

        double mass() const { return weight + uninspected_weight; }
    };

    void clear() { entries_.fill({}); }

    /// Renewed loads break a share of one member at many times. One of those stands for all, chosen by the
    /// uniform `variate` in proportion to its weight, so there is no bias and each member goes on only once.
    void add(std::size_t member, Entry entry, double variate) {
        Entry& kept = entries_[member];
        const double total = kept.mass() + entry.mass();
        if (kept.mass() > 0) {
            entry = variate * total < entry.mass() ? entry : kept;
            const double scale = total / entry.mass();
            entry.weight *= scale;
            entry.uninspected_weight *= scale;
        }
        kept = entry;
    }

    /// It has no mass for a member that does not go on.
    const Entry& operator[](std::size_t member) const { return entries_[member]; }

private:
    std::array<Entry, numerics::batch_size> entries_;
};

}  // namespace flawcast::service
