// A mixture of normal densities, and weighted draws from it.
#pragma once

#include "estimate/mixture/gaussian.hpp"
#include "estimate/search/normal_space.hpp"
#include "numerics/program.hpp"
#include "random/sobol.hpp"

namespace flawcast::estimate {

/// Immutable, and shared between threads.
class Mixture {
public:
    /// The shares need not sum to 1.
    Mixture(Coordinates coordinates, std::vector<MixtureComponent> components);

    /// These are coordinates of the input space. The mixture leaves all others as the population has them.
    const Coordinates& coordinates() const { return coordinates_; }

private:
    friend class MixtureDraws;

    Coordinates coordinates_;
    std::vector<MixtureComponent> components_;
    Vector cumulative_shares_;
    std::vector<LogRatio> log_ratios_;
    /// For each component, the reflections that turn the first axes into its stretched ones. The most even
    /// Sobol' coordinates thereby fall along the directions that matter most.
    std::vector<std::vector<Vector>> mirrors_;
};

/// The exponential of a column, on the vector path.
class ColumnExp {
public:
    explicit ColumnExp(numerics::Simd simd);

    numerics::Column& argument() { return argument_.front(); }
    const numerics::Column& compute(std::size_t count);

private:
    numerics::Batch argument_;
    numerics::Machine machine_;
};

/// One thread's scrambled Sobol' points from a mixture. The first Sobol' coordinate chooses the component.
class MixtureDraws {
public:
    /// The mixture must outlive this.
    MixtureDraws(const Mixture& mixture, const Problem& problem);

    /// Begins an independent set of at most 65,536 points.
    void start(std::uint64_t key);
    /// Makes the next `count` points, and returns their weights: the population's density over the mixture's.
    const numerics::Column& next(std::size_t count);
    const numerics::Batch& points() const { return points_; }
    /// The weights that these points would have as its draws.
    const numerics::Column& weights_at(const numerics::Batch& points, std::size_t count);

private:
    void choose_components(std::size_t count);
    void shape(std::size_t component);
    void weigh(std::size_t count);

    numerics::Column weights_{};
    random::Bits bits_{};
    const Mixture& mixture_;
    numerics::Simd simd_;
    random::Generator generator_;
    std::vector<random::SobolCoordinate> sobol_;
    /// For each component, the draws that it makes.
    std::vector<std::vector<std::uint32_t>> draws_of_;
    numerics::Batch points_;
    numerics::Batch scratch_;
    ColumnExp exp_;
};

}  // namespace flawcast::estimate
