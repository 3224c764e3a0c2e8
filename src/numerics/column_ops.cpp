#include "numerics/column_ops.hpp"

#include "base/contract.hpp"
#include "numerics/kernels.hpp"

namespace flawcast::numerics {
namespace {

constexpr std::size_t second_is_constant = 2;
constexpr std::size_t third_is_constant = 4;

ElementwiseKernel multiply_add_kernel(std::size_t variant, Simd simd) {
    return kernels_for(simd).elementwise[static_cast<std::size_t>(Operation::multiply_add)][variant];
}

}  // namespace

std::size_t find_nonzero(const Column& values, std::size_t count, ColumnOf<std::uint32_t>& found, Simd simd) {
    FLAWCAST_EXPECT(count <= batch_size);
    return kernels_for(simd).find_nonzero(values.data(), found.data(), count);
}

double dot(const Column& a, const Column& b, std::size_t count, Simd simd) {
    FLAWCAST_EXPECT(count <= batch_size);
    return kernels_for(simd).dot(a.data(), b.data(), count);
}

void set_linear(Column& y, double factor, const Column& x, double shift, std::size_t count, Simd simd) {
    FLAWCAST_EXPECT(count <= batch_size);
    multiply_add_kernel(second_is_constant | third_is_constant, simd)({y.data(), {x.data(), &factor, &shift}},
                                                                      count);
}

void add_scaled(Column& y, double factor, const Column& x, std::size_t count, Simd simd) {
    FLAWCAST_EXPECT(count <= batch_size);
    multiply_add_kernel(second_is_constant, simd)({y.data(), {x.data(), &factor, y.data()}}, count);
}

}  // namespace flawcast::numerics
