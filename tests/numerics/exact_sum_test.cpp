#include "numerics/exact_sum.hpp"

#include <cmath>

#include "base/estimate.hpp"
#include "base/hash.hpp"
#include "support/catch.hpp"

namespace flawcast::numerics {
namespace {

Bytes saved(const ExactSum& sum) {
    ByteWriter out;
    sum.save(out);
    return out.take();
}

TEST_CASE("an exact sum loses nothing to cancellation") {
    ExactSum sum;
    for (const double term : {1e300, 0.1, -1e300, 5e-324, -0.1}) {
        sum.add(term);
    }
    CHECK(sum.value() == 5e-324);
    sum.add(-2.5);
    CHECK(sum.value() == -2.5);
    sum.add(infinity);
    CHECK(std::isnan(sum.value()));
}

TEST_CASE("an exact sum does not depend on order, grouping or storage") {
    const auto term = [](std::uint64_t i) {
        return std::ldexp(static_cast<double>(hash(1, i) >> 11U) - 0x1p52,
                          static_cast<int>(hash(2, i) % 400) - 250);
    };
    ExactSum forward;
    std::array<ExactSum, 7> parts;
    long double reference = 0;
    for (std::uint64_t i = 0; i < 1000; ++i) {
        forward.add(term(i));
        parts[hash(3, i) % parts.size()].add(term(999 - i));
        reference += term(i);
    }
    ExactSum merged;
    for (const ExactSum& part : parts) {
        const Bytes bytes = saved(part);
        ByteReader in(bytes);
        merged.merge(ExactSum::load(in));
    }
    CHECK(saved(merged) == saved(forward));
    CHECK_THAT(merged.value(), WithinRel(static_cast<double>(reference), 1e-15));
}

}  // namespace
}  // namespace flawcast::numerics
