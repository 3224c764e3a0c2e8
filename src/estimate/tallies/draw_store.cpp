#include "estimate/tallies/draw_store.hpp"

namespace flawcast::estimate {

void DrawStore::add(StoredDraw draw) {
    const std::uint64_t index = draw.index;
    draws_.emplace_hint(draws_.end(), index, std::move(draw));
    if (draws_.size() > capacity_) {
        draws_.erase(std::prev(draws_.end()));
    }
}

void DrawStore::save(ByteWriter& out) const {
    out.put<std::uint64_t>(draws_.size());
    for (const auto& [index, draw] : draws_) {
        out.put(index);
        out.put(draw.values);
        out.put(draw.k);
        out.put(draw.weight);
    }
}

void DrawStore::merge(ByteReader& in) {
    for (auto left = in.get<std::uint64_t>(); left > 0; --left) {
        StoredDraw draw{in.get<std::uint64_t>(), in.get_vector<double>(), in.get<double>(), in.get<double>()};
        ByteReader::require(draw.values.size() == variables_);
        add(std::move(draw));
    }
}

std::vector<StoredDraw> DrawStore::draws() const {
    std::vector<StoredDraw> draws;
    draws.reserve(draws_.size());
    for (const auto& [index, draw] : draws_) {
        draws.push_back(draw);
    }
    return draws;
}

}  // namespace flawcast::estimate
