#include "numerics/column_ops.hpp"

#include "numerics/kernels.hpp"

namespace flawcast::numerics {

std::size_t find_nonzero(const Column& values, std::size_t count, ColumnOf<std::uint32_t>& found, Simd simd) {
    return kernels_for(simd).find_nonzero(values.data(), found.data(), count);
}

double dot(const Column& a, const Column& b, std::size_t count, Simd simd) {
    return kernels_for(simd).dot(a.data(), b.data(), count);
}

void add_scaled(Column& y, double factor, const Column& x, std::size_t count, Simd simd) {
    constexpr std::size_t second_is_constant = 2;
    const auto& variants = kernels_for(simd).elementwise[static_cast<std::size_t>(Operation::multiply_add)];
    variants[second_is_constant]({y.data(), {x.data(), &factor, y.data()}}, count);
}

}  // namespace flawcast::numerics
