// The first draws offered, by index, whatever order they arrive in.
#pragma once

#include <map>
#include <vector>

#include "estimate/result.hpp"

namespace flawcast::estimate {

class DrawStore {
public:
    DrawStore(std::size_t capacity, std::size_t variables) : capacity_(capacity), variables_(variables) {}

    bool wants(std::uint64_t index) const {
        return draws_.size() < capacity_ || (capacity_ > 0 && index < draws_.rbegin()->first);
    }

    void add(StoredDraw draw);
    void merge(ByteReader& in);
    void save(ByteWriter& out) const;

    std::vector<StoredDraw> draws() const;

private:
    std::size_t capacity_;
    std::size_t variables_;
    std::map<std::uint64_t, StoredDraw> draws_;
};

}  // namespace flawcast::estimate
