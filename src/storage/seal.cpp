#include "storage/seal.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "base/checksum.hpp"

namespace flawcast::storage {
namespace {

constexpr std::array<char, 8> seal_mark{'F', 'L', 'A', 'W', 'S', 'E', 'A', 'L'};

/// While a program has the file open for writing, HDF5 sets a flag in the superblock, which is no damage.
/// Superblocks of version 0 and 1 have it in byte 20. Later ones, which Flawcast does not
/// write but may meet, have an address there.
void clear_open_flag(Bytes& start) {
    constexpr std::size_t version_offset = 8;
    constexpr std::size_t flag_offset = 20;
    if (start.size() > flag_offset && start[version_offset] < 2) {
        start[flag_offset] &= 0xFEU;
    }
}

struct StoredSeal {
    std::uint64_t checksum = 0;
    std::array<char, 8> mark{};
};
static_assert(sizeof(StoredSeal) == seal_size);

}  // namespace

void append_seal(Bytes& content) {
    const StoredSeal seal{checksum(content), seal_mark};
    content.resize(content.size() + seal_size);
    std::memcpy(&content[content.size() - seal_size], &seal, seal_size);
}

Seal inspect_seal(std::istream& file, std::uint64_t size) {
    if (size < seal_size) {
        return Seal::absent;
    }
    const std::uint64_t content_size = size - seal_size;
    StoredSeal seal;
    file.seekg(static_cast<std::streamoff>(content_size));
    file.read(reinterpret_cast<char*>(&seal), seal_size);
    if (seal.mark != seal_mark) {
        return Seal::absent;
    }

    constexpr std::uint64_t piece_size = 65536;
    std::uint64_t sum = content_size;
    Bytes piece;
    file.seekg(0);
    for (std::uint64_t left = content_size; left > 0 && file; left -= piece.size()) {
        piece.resize(std::min(left, piece_size));
        file.read(reinterpret_cast<char*>(piece.data()), static_cast<std::streamsize>(piece.size()));
        if (left == content_size) {
            clear_open_flag(piece);
        }
        sum = add_to_checksum(sum, piece);
    }
    return file && sum == seal.checksum ? Seal::intact : Seal::broken;
}

}  // namespace flawcast::storage
