#include "fracture/loading/loads.hpp"

#include <algorithm>

namespace flawcast::fracture {

const LoadKind& load_kind(Expr Loads::*member) {
    return *std::ranges::find(load_kinds, member, &LoadKind::member);
}

Loads operator+(const Loads& a, const Loads& b) {
    Loads sum;
    for (const LoadKind& kind : load_kinds) {
        sum.*kind.member = a.*kind.member + b.*kind.member;
    }
    return sum;
}

Loads operator*(const Expr& factor, const Loads& loads) {
    Loads product;
    for (const LoadKind& kind : load_kinds) {
        product.*kind.member = factor * loads.*kind.member;
    }
    return product;
}

Expr effect_of(const Loads& loads, const Loads& per_unit) {
    Expr sum = 0;
    for (const LoadKind& kind : load_kinds) {
        sum += loads.*kind.member * per_unit.*kind.member;
    }
    return sum;
}

bool is_unloaded(const Loads& loads) {
    return std::all_of(load_kinds.begin(), load_kinds.end(),
                       [&](const LoadKind& kind) { return (loads.*kind.member).is(0); });
}

}  // namespace flawcast::fracture
