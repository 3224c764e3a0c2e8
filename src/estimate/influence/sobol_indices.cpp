#include <algorithm>
#include <bit>

#include "base/hash.hpp"
#include "estimate/influence/jackknife.hpp"
#include "estimate/influence/score_axes.hpp"
#include "estimate/influence/sensitivity.hpp"
#include "estimate/mixture/gaussian.hpp"
#include "numerics/column_ops.hpp"
#include "random/sobol.hpp"
#include "results/names/estimator.hpp"

namespace flawcast::estimate {
namespace {

constexpr std::size_t index_replicates = 32;

/// Takes margins to numbers of order 1 about 0, so that their moments neither cancel nor overflow.
class MarginScale {
public:
    explicit MarginScale(NormalSpace& space) {
        random::Stream stream = stream_for(space.problem(), key_for(space.problem(), "margin scale"));
        numerics::Batch points(space.dimension());
        for (numerics::Column& column : points) {
            stream.fill_normal(column, numerics::batch_size);
        }
        const numerics::Column& margins = space.margins(points, numerics::batch_size);
        Vector finite;
        std::copy_if(margins.begin(), margins.end(), std::back_inserter(finite),
                     [](double margin) { return std::isfinite(margin); });
        std::sort(finite.begin(), finite.end());
        if (!finite.empty()) {
            lowest_ = finite.front();
            middle_ = finite[finite.size() / 2];
            highest_ = finite.back();
        }
    }

    /// An infinite margin counts as the most extreme of a few hundred ordinary ones.
    double operator()(double margin) const {
        const double held = std::isfinite(margin) ? margin : std::clamp(margin, lowest_, highest_);
        return (held - middle_) / (highest_ > lowest_ ? highest_ - lowest_ : 1);
    }

private:
    double lowest_ = 0;
    double middle_ = 0;
    double highest_ = 0;
};

/// One replicate of the pick-and-freeze design, on two independent sets of points, A and B.
class IndexReplicate {
public:
    IndexReplicate(const Problem& problem, const Coordinates& coordinates, const ScoreAxes& axes)
        : space_(problem, coordinates),
          axes_(axes),
          scale_(space_),
          a_(coordinates.size()),
          b_(a_),
          mixed_(a_) {}

    /// Returns the means of the margin and of its square, and then two partial variances for each coordinate.
    Vector means(std::uint64_t key) {
        const std::size_t dimension = space_.dimension();
        std::vector<random::SobolCoordinate> sobol;
        for (std::size_t i = 0; i < 2 * dimension; ++i) {
            sobol.emplace_back(i, hash(key, i), simd(), space_.problem().options.generator);
        }
        const std::size_t draws =
            std::clamp(std::bit_floor(32768 / (dimension + 1)), size, std::size_t{4096});
        Vector sums(2 + 2 * dimension);
        for (std::size_t done = 0; done < draws; done += size) {
            random::Bits bits;
            for (std::size_t i = 0; i < 2 * dimension; ++i) {
                sobol[i].fill(bits, size);
                random::to_normal(bits, i < dimension ? a_[i] : b_[i - dimension], size, simd());
            }
            add_batch(sums);
        }
        return times(1 / static_cast<double>(draws), sums);
    }

private:
    static constexpr std::size_t size = numerics::batch_size;

    numerics::Simd simd() const { return space_.problem().simd; }

    numerics::Column margins_at(const numerics::Batch& points) {
        numerics::Column margins = space_.margins(points, size);
        std::transform(margins.begin(), margins.end(), margins.begin(), scale_);
        return margins;
    }

    /// Gives the margins at the points of A, moved along a whole-space direction until they are level with
    /// those of B.
    numerics::Column margins_with_b_along(const Vector& whole_direction) {
        const Vector direction = unit(part_of(whole_direction, space_.coordinates()));
        numerics::Column gap{};
        add_combination(gap, direction, b_, size, simd());
        add_combination(gap, times(-1, direction), a_, size, simd());
        mixed_ = a_;
        for (std::size_t i = 0; i < direction.size(); ++i) {
            if (direction[i] != 0) {
                numerics::add_scaled(mixed_[i], direction[i], gap, size, simd());
            }
        }
        return margins_at(mixed_);
    }

    void add_batch(Vector& sums) {
        const numerics::Column at_a = margins_at(a_);
        const numerics::Column at_b = margins_at(b_);
        for (std::size_t draw = 0; draw < size; ++draw) {
            sums[0] += (at_a[draw] + at_b[draw]) / 2;
            sums[1] += (at_a[draw] * at_a[draw] + at_b[draw] * at_b[draw]) / 2;
        }
        for (std::size_t i = 0; i < space_.dimension(); ++i) {
            const std::size_t variable = space_.coordinates()[i];
            const numerics::Column shared = margins_with_b_along(axes_.along(variable));
            const numerics::Column changed = space_.problem().inputs.is_correlated(variable)
                                                 ? margins_with_b_along(axes_.alone(variable))
                                                 : shared;
            for (std::size_t draw = 0; draw < size; ++draw) {
                sums[2 + 2 * i] += at_b[draw] * (shared[draw] - at_a[draw]);
                sums[3 + 2 * i] += (changed[draw] - at_a[draw]) * (changed[draw] - at_a[draw]) / 2;
            }
        }
    }

    NormalSpace space_;
    const ScoreAxes& axes_;
    MarginScale scale_;
    numerics::Batch a_;
    numerics::Batch b_;
    numerics::Batch mixed_;
};

Estimate share_of_variance(const Matrix& replicates, std::size_t entry) {
    Matrix needed;
    for (const Vector& means : replicates) {
        needed.push_back({means[0], means[1], means[entry]});
    }
    return jackknife(needed, [](const Vector& m) { return m[2] / (m[1] - m[0] * m[0]); });
}

}  // namespace

void write_sobol_indices(const Problem& problem, execution::Executor& executor, results::Tree& tree) {
    const Problem smooth = in_conditional_form(problem);
    const Coordinates coordinates = scored_coordinates(problem);
    const ScoreAxes axes(problem.inputs);
    const auto done = executor.map(problem.stage + "/sobol-indices", index_replicates,
                                   [&](std::size_t replicate, execution::Executor&) {
                                       ByteWriter out;
                                       out.put(IndexReplicate(smooth, coordinates, axes)
                                                   .means(hash(key_for(problem, "indices"), replicate)));
                                       return out.take();
                                   });
    if (done.ending != execution::Ending::finished) {
        return;
    }
    Matrix replicates;
    for (const Bytes& item : done.items) {
        replicates.push_back(ByteReader(item).get_vector<double>());
        ByteReader::require(replicates.back().size() == 2 + 2 * coordinates.size());
    }

    const auto& unused = problem.model->layout().ignored_variables;
    constexpr Estimate none{0, 0, 0, 0};
    for (std::size_t variable = 0; variable < problem.inputs.size(); ++variable) {
        const random::Variable& input = problem.inputs.variables()[variable];
        if (input.auxiliary) {
            continue;
        }
        const auto place = std::find(coordinates.begin(), coordinates.end(), variable);
        const std::size_t entry = 2 + 2 * static_cast<std::size_t>(place - coordinates.begin());
        const bool is_unused = std::find(unused.begin(), unused.end(), variable) != unused.end();
        tree.set_estimate(results::join(paths::sensitivity::first_order, input.key),
                          place == coordinates.end() ? none : share_of_variance(replicates, entry));
        tree.set_estimate(results::join(paths::sensitivity::total, input.key),
                          is_unused ? none : share_of_variance(replicates, entry + 1));
    }
}

}  // namespace flawcast::estimate
