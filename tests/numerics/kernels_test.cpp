// AVX2 and AVX-512 must agree bit for bit. So that any AVX2 processor can check the eight-lane code, the
// tests also have it compiled for AVX2, as `eight_lanes`.
#include "numerics/kernels.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>

#include "base/hash.hpp"
#include "numerics/batch.hpp"
#include "numerics/simd.hpp"
#include "numerics/single/kernels.hpp"
#include "support/catch.hpp"

#if defined(__x86_64__)

namespace flawcast::numerics {

namespace eight_lanes {
extern const Kernels kernels;
}

namespace {

/// Runs every kernel on the same awkward input, and lists the bits of all that they return.
class KernelTrial {
public:
    KernelTrial(const Kernels& kernels, std::size_t count) : kernels_(kernels), count_(count) {
        for (std::size_t slot = 0; slot < inputs_.size(); ++slot) {
            for (std::size_t i = 0; i < batch_size; ++i) {
                const double value = std::ldexp(static_cast<double>(hash(slot, i) >> 11U) - 0x1p52, -49);
                inputs_[slot][i] =
                    std::array{value, value, value, value, 0.0, std::nan("")}[hash(i, slot) % 6];
            }
        }
        for (std::size_t i = 0; i < table_.size(); ++i) {
            table_[i] = {{std::sin(i), std::cos(i), 1 / (1 + static_cast<double>(i)), 0.3}};
        }
        try_formulas();
        try_splines();
        try_draws();
        try_reductions();
        try_singles(*kernels.single);
    }

    const std::vector<std::uint64_t>& words() const { return words_; }

private:
    void note(double value) { words_.push_back(std::isnan(value) ? 1 : std::bit_cast<std::uint64_t>(value)); }
    void note(const Column& column) {
        std::for_each_n(column.begin(), count_, [this](double value) { note(value); });
    }

    void note(const Moments& moments) {
        for (const double value :
             {moments.count, moments.sum, moments.sum_of_squares, moments.min, moments.max}) {
            note(value);
        }
    }

    void try_formulas() {
        for (const auto& variants : kernels_.elementwise) {
            for (const ElementwiseKernel kernel : variants) {
                if (kernel != nullptr) {
                    kernel({out_.data(), {inputs_[0].data(), inputs_[1].data(), inputs_[2].data()}}, count_);
                    note(out_);
                }
            }
        }
        kernels_.polynomial(out_.data(), inputs_[0].data(), table_[1].c, 4, count_);
        note(out_);
    }

    void try_splines() {
        Batch channels(16);
        std::vector<double*> targets;
        for (Column& channel : channels) {
            targets.push_back(channel.data());
        }
        for (std::size_t dimensions = 1; dimensions <= 3; ++dimensions) {
            kernels_.spline({dimensions,
                             4,
                             table_[0].c,
                             {-6, -6, -6},
                             {0.3, 0.3, 0.3},
                             {4, 4, 4},
                             {784, 112, 16},
                             {inputs_[0].data(), inputs_[1].data(), inputs_[2].data()},
                             targets.data()},
                            count_);
            for (const Column& channel : channels) {
                note(channel);
            }
        }
    }

    void try_draws() {
        ColumnOf<std::uint64_t> state{};
        ColumnOf<std::uint64_t> bits{};
        ColumnOf<std::uint16_t> points{};
        for (std::size_t i = 0; i < batch_size; ++i) {
            state[i] = hash(9, i);
            points[i] = static_cast<std::uint16_t>(i);
        }
        kernels_.random_bits(state.data(), bits.data(), count_);
        kernels_.random_bits(state.data(), bits.data(), count_);
        kernels_.scramble(points.data(), 0x4200, hash(1, 2), bits.data(), count_);
        words_.insert(words_.end(), bits.data(), bits.data() + count_);
        kernels_.cubic_of_bits({table_.data(), 2, 3}, bits.data(), out_.data(), count_);
        note(out_);
        kernels_.cubic_of_score({table_.data(), 2, 3}, inputs_[0].data(), out_.data(), count_);
        note(out_);
    }

    void try_reductions() {
        ColumnOf<std::uint32_t> found{};
        words_.push_back(kernels_.find_nonzero(inputs_[0].data(), found.data(), count_));
        words_.insert(words_.end(), found.begin(), found.end());
        note(kernels_.dot(out_.data(), out_.data(), count_));
        ColumnOf<std::int64_t> bins{};
        note(kernels_.bin(inputs_[1].data(), 0.7, bins.data(), count_));
        words_.insert(words_.end(), bins.data(), bins.data() + count_);
    }

    void note(const ColumnOf<float>& column) {
        std::ranges::for_each(column, [this](float value) { note(value); });
    }

    void try_singles(const SingleKernels& kernels) {
        std::vector<ColumnOf<float>> in(3);
        std::vector<ColumnOf<float>> out(16);
        for (std::size_t slot = 0; slot < in.size(); ++slot) {
            kernels.narrow(inputs_[slot].data(), in[slot].data());
        }
        for (const auto& variants : kernels.elementwise) {
            for (const SingleKernel kernel : variants) {
                if (kernel != nullptr) {
                    kernel({out[0].data(), {in[0].data(), in[1].data(), in[2].data()}}, batch_size);
                    note(out[0]);
                }
            }
        }
        struct alignas(64) Table : std::array<SingleCubic, single_piece_mask + 1> {};
        const auto table = std::make_unique<Table>();
        for (std::size_t i = 0; i < table->size(); ++i) {
            std::ranges::copy(table_[i % table_.size()].c, (*table)[i].c);
        }
        kernels.polynomial(out[0].data(), in[0].data(), (*table)[1].c, 4, batch_size);
        note(out[0]);
        std::vector<float*> targets(out.size());
        std::ranges::transform(out, targets.begin(), [](auto& channel) { return channel.data(); });
        for (std::size_t dimensions = 1; dimensions <= 3; ++dimensions) {
            kernels.spline({dimensions,
                            16,
                            table->front().c,
                            {-6, -6, -6},
                            {0.3F, 0.3F, 0.3F},
                            {4, 4, 4},
                            {448, 64, 3136},
                            {in[0].data(), in[1].data(), in[2].data()},
                            targets.data()});
            std::ranges::for_each(out, [this](const auto& channel) { note(channel); });
        }

        std::array<std::uint64_t, batch_size / 64> marks{};
        kernels.mark_outside(in[0].data(), -2, 5, marks.data());
        words_.insert(words_.end(), marks.begin(), marks.end());
        ColumnOf<std::uint64_t> bits{};
        std::ranges::generate(bits, [i = std::uint64_t{0}]() mutable { return hash(3, i++); });
        kernels.cubic_of_bits(table->data(), bits.data(), out[0].data());
        note(out[0]);
        note(kernels.moments(out[0].data() + 3, 0.7F, 15 * summed_singles));
    }

    Column out_{};
    const Kernels& kernels_;
    std::size_t count_;
    Batch inputs_{3};
    std::vector<Cubic> table_{2048};
    std::vector<std::uint64_t> words_;
};

TEST_CASE("every kernel gives the same bits in four lanes and in eight") {
    if (!is_supported(Simd::avx2)) {
        WARN("this processor has no AVX2");
        return;
    }
    const std::size_t count = GENERATE(1U, 13U, 100U, 256U);
    const std::vector<std::uint64_t> expected = KernelTrial(kernels_for(Simd::avx2), count).words();
    CHECK((KernelTrial(eight_lanes::kernels, count).words() == expected));
    CHECK((KernelTrial(kernels_for(best_simd()), count).words() == expected));
}

}  // namespace
}  // namespace flawcast::numerics

#endif
