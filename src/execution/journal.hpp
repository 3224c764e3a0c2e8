// What a run has done so far, by stage name. Checkpoints, extension and shards are all this one record.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "base/bytes.hpp"

namespace flawcast::execution {

/// The blocks or items whose number leaves the remainder `index` when divided by `count`.
struct Share {
    std::uint64_t index = 0;
    std::uint64_t count = 1;

    std::uint64_t at(std::uint64_t position) const { return index + position * count; }
    /// How many of 0, ..., end - 1 belong to it.
    std::uint64_t size_before(std::uint64_t end) const {
        return end > index ? (end - index - 1) / count + 1 : 0;
    }

    bool operator==(const Share&) const = default;
};

struct JobRecord {
    /// The tally holds the first so many blocks of the run's share.
    std::uint64_t done = 0;
    /// This is the fingerprint of block 0, so that a job that draws something else never takes up the record.
    std::uint64_t fingerprint = 0;
    /// The job's stopping rule was tried at every stop before `done`, and never met.
    bool passed_stops = false;
    Bytes tally;

    void save(ByteWriter& out) const;
    static JobRecord load(ByteReader& in);
};

struct ItemRecord {
    bool finished = false;
    /// The item's result, or until it is finished the saved journal of its own stages.
    Bytes bytes;
};

using MapRecord = std::map<std::uint64_t, ItemRecord>;

void save_items(const MapRecord& items, ByteWriter& out);
/// Adds to `items`, replacing any of the same number.
void load_items(ByteReader& in, MapRecord& items);
/// The results of items 0, ..., count - 1; empty where there is none.
std::vector<Bytes> finished_items(const MapRecord& items, std::size_t count);

struct Journal {
    std::map<std::string, JobRecord> jobs;
    std::map<std::string, MapRecord> maps;

    /// Keeps what a run of another length can use. `stops_still_passed` says that its stopping rule is no
    /// looser.
    void change_length(bool stops_still_passed);

    void save(ByteWriter& out) const;
    static Journal load(ByteReader& in);
};

}  // namespace flawcast::execution
