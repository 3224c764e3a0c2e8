#include "execution/journal.hpp"

namespace flawcast::execution {

void JobRecord::save(ByteWriter& out) const {
    out.put(done);
    out.put(fingerprint);
    out.put<std::uint8_t>(passed_stops ? 1 : 0);
    out.put(tally);
}

JobRecord JobRecord::load(ByteReader& in) {
    JobRecord record;
    record.done = in.get<std::uint64_t>();
    record.fingerprint = in.get<std::uint64_t>();
    record.passed_stops = in.get<std::uint8_t>() != 0;
    record.tally = in.get_vector<std::uint8_t>();
    return record;
}

void save_items(const MapRecord& items, ByteWriter& out) {
    out.put<std::uint64_t>(items.size());
    for (const auto& [index, item] : items) {
        out.put(index);
        out.put<std::uint8_t>(item.finished ? 1 : 0);
        out.put(item.bytes);
    }
}

void load_items(ByteReader& in, MapRecord& items) {
    for (auto left = in.get<std::uint64_t>(); left > 0; --left) {
        ItemRecord& item = items[in.get<std::uint64_t>()];
        item.finished = in.get<std::uint8_t>() != 0;
        item.bytes = in.get_vector<std::uint8_t>();
    }
}

std::vector<Bytes> finished_items(const MapRecord& items, std::size_t count) {
    std::vector<Bytes> results(count);
    for (const auto& [index, item] : items) {
        ByteReader::require(index < count);
        if (item.finished) {
            results[index] = item.bytes;
        }
    }
    return results;
}

void Journal::change_length(bool stops_still_passed) {
    // A finished item keeps its result and not its tallies, so it cannot be taken further.
    maps.clear();
    for (auto& [stage, record] : jobs) {
        record.passed_stops = record.passed_stops && stops_still_passed;
    }
}

void Journal::save(ByteWriter& out) const {
    out.put<std::uint64_t>(jobs.size());
    for (const auto& [stage, record] : jobs) {
        out.put(stage);
        record.save(out);
    }
    out.put<std::uint64_t>(maps.size());
    for (const auto& [stage, items] : maps) {
        out.put(stage);
        save_items(items, out);
    }
}

Journal Journal::load(ByteReader& in) {
    Journal journal;
    for (auto left = in.get<std::uint64_t>(); left > 0; --left) {
        const std::string stage = in.get_string();
        journal.jobs[stage] = JobRecord::load(in);
    }
    for (auto left = in.get<std::uint64_t>(); left > 0; --left) {
        const std::string stage = in.get_string();
        load_items(in, journal.maps[stage]);
    }
    return journal;
}

}  // namespace flawcast::execution
