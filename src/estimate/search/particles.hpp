// Subset simulation (Au and Beck 2001): a population of points is led into the failure region through falling
// thresholds of the margin. Between thresholds it is refilled by Markov chains whose moves keep the standard
// normal density, so that a move is refused only for leaving the level (Papaioannou and others 2015).
#pragma once

#include "estimate/search/normal_space.hpp"

namespace flawcast::estimate {

struct Level {
    double threshold = 0;
    /// The standard deviation of a move along each coordinate, up to 1.
    Vector steps;
};

/// Levels that a pilot has chosen, and the rough probability of the last.
struct SubsetLevels {
    std::vector<Level> levels;
    double probability = 1;

    bool reaches_failure() const { return !levels.empty() && levels.back().threshold == 0; }
};

class Particles {
public:
    static constexpr std::size_t chain_length = 8;

    /// `count` is a power of two, at least 64.
    Particles(NormalSpace& space, std::size_t count);

    std::size_t size() const { return rows_.size() * width_; }
    double at(std::size_t particle, std::size_t coordinate) const {
        return rows_[particle / width_][coordinate][particle % width_];
    }
    Vector point(std::size_t particle) const { return point_in(rows_[particle / width_], particle % width_); }

    /// Starts from fresh draws, and chooses each level so that a fifth of the particles lie within it. It
    /// gives up where the margin falls no further.
    SubsetLevels choose_levels(random::Stream& stream);

    /// Starts from fresh draws, and goes through given levels. As they are fixed, the probability that it
    /// returns is unbiased, and so is its product with a mean over the particles.
    double follow(const std::vector<Level>& levels, random::Stream& stream);

private:
    struct Place {
        std::size_t row = 0;
        std::size_t column = 0;
    };
    /// It is told the share of the chains that have just moved, and may change the level's steps.
    using Tuner = std::function<void(double)>;

    void draw(random::Stream& stream);
    std::vector<Place> within(double threshold) const;
    double next_threshold() const;
    Vector spread_of(const std::vector<Place>& places) const;
    void refill(const std::vector<Place>& seeds, const Level& level, random::Stream& stream,
                const Tuner& tune);
    double move_into(std::size_t row, const Level& level, random::Stream& stream);

    NormalSpace& space_;
    /// Chains run side by side, one in each column, and each takes `chain_length` rows.
    std::size_t width_;
    std::vector<numerics::Batch> rows_;
    numerics::Batch margins_;
    /// The first rows of the next level's chains, while the present level is still being read.
    std::vector<numerics::Batch> starts_;
    numerics::Batch start_margins_;
};

}  // namespace flawcast::estimate
