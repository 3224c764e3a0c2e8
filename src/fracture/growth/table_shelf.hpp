// Every stage of a step, and every row of a register, asks for the same few tables of a law's mean rate.
#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <mutex>

namespace flawcast::fracture {

/// The table made from these arguments. The last few are kept; a table's `is_for` tells whether it serves.
template <class Table, class... Arguments>
std::shared_ptr<const Table> shelved(const Arguments&... arguments) {
    constexpr std::size_t most_kept = 16;
    static std::mutex mutex;
    static std::deque<std::shared_ptr<const Table>> kept;
    const std::scoped_lock lock(mutex);
    for (const auto& table : kept) {
        if (table->is_for(arguments...)) {
            return table;
        }
    }
    kept.push_front(std::make_shared<const Table>(arguments...));
    kept.resize(std::min(kept.size(), most_kept));
    return kept.front();
}

}  // namespace flawcast::fracture
