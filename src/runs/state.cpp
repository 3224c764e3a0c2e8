#include "runs/state.hpp"

#include <fstream>

#include <fmt/format.h>

#include "base/checksum.hpp"
#include "results/names/run.hpp"

namespace flawcast::runs {

namespace {

/// "flawcast" in ASCII, lowest byte first.
constexpr std::uint64_t state_signature = 0x7473'6163'7761'6c66;
/// Format 1 has no inherited stages.
constexpr std::uint32_t state_format = 2;

RunState parse_state(std::span<const std::uint8_t> bytes) {
    ByteReader in(bytes);
    ByteReader::require(in.get<std::uint64_t>() == state_signature);
    const auto format = in.get<std::uint32_t>();
    if (format < 1 || format > state_format) {
        throw InputError(
            fmt::format("the saved state of the run has format {}, and this Flawcast reads formats up to {}",
                        format, state_format));
    }
    constexpr std::size_t checksum_size = sizeof(std::uint64_t);
    ByteReader::require(ByteReader(bytes.last(checksum_size)).get<std::uint64_t>() ==
                        checksum(bytes.first(bytes.size() - checksum_size)));

    RunState state{RunIdentity::load(in)};
    const execution::Share shard{in.get<std::uint64_t>(), in.get<std::uint64_t>()};
    if (shard.count > 0) {
        ByteReader::require(shard.index < shard.count && shard.count <= most_shards);
        state.shard = shard;
    }
    state.journal = execution::Journal::load(in);
    for (auto left = format == 1 ? 0 : in.get<std::uint64_t>(); left > 0; --left) {
        const std::string stage = in.get_string();
        state.inherited[stage] = in.get_string();
    }
    return state;
}

}  // namespace

Bytes encode_state(const RunState& state) {
    ByteWriter out;
    out.put(state_signature);
    out.put(state_format);
    state.identity.save(out);
    out.put<std::uint64_t>(state.shard ? state.shard->index : 0);
    out.put<std::uint64_t>(state.shard ? state.shard->count : 0);
    state.journal.save(out);
    out.put<std::uint64_t>(state.inherited.size());
    for (const auto& [stage, version] : state.inherited) {
        out.put(stage);
        out.put(version);
    }

    Bytes bytes = out.take();
    ByteWriter seal;
    seal.put(checksum(bytes));
    for (const std::uint8_t byte : seal.take()) {
        bytes.push_back(byte);
    }
    return bytes;
}

RunState decode_state(std::span<const std::uint8_t> bytes, const std::filesystem::path& file) try {
    return parse_state(bytes);
} catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", file.string(), error.what()));
}

RunState state_in(const results::Tree& tree, const std::filesystem::path& file) {
    const results::Entry* entry = tree.find(paths::run::state);
    const Bytes* bytes = entry == nullptr ? nullptr : std::get_if<Bytes>(&entry->value);
    if (bytes == nullptr) {
        throw InputError(fmt::format("{}: these results hold no saved state of a run", file.string()));
    }
    return decode_state(*bytes, file);
}

RunState read_checkpoint(const std::filesystem::path& file) {
    std::error_code fault;
    const std::uintmax_t size = std::filesystem::file_size(file, fault);
    Bytes bytes(fault ? 0 : size);
    if (fault ||
        !std::ifstream(file, std::ios::binary)
             .read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()))) {
        throw InputError(fmt::format("{}: this checkpoint cannot be read", file.string()));
    }
    return decode_state(bytes, file);
}

std::filesystem::path checkpoint_path(const std::filesystem::path& output) {
    return output.string() + ".checkpoint";
}

std::string name_of(const std::optional<execution::Share>& shard) {
    return shard ? fmt::format("shard {}/{}", shard->index, shard->count) : "a whole run";
}

std::string difference(const std::optional<execution::Share>& there,
                       const std::optional<execution::Share>& here) {
    return there == here ? "" : fmt::format("  --shard: {} there, {} here\n", name_of(there), name_of(here));
}

}  // namespace flawcast::runs
