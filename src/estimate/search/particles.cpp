#include "estimate/search/particles.hpp"

#include <algorithm>
#include <bit>

#include "numerics/column_ops.hpp"

namespace flawcast::estimate {
namespace {

/// Each level has this conditional probability. From 0.1 to 0.3 is about as good (Zuev and others 2012).
constexpr double level_share = 0.2;
/// These are enough for a probability of 1e-35.
constexpr std::size_t most_levels = 50;
/// The steps are tuned to this rate of acceptance, near the 0.44 that Papaioannou and others advise.
constexpr double wanted_acceptance = 0.4;

}  // namespace

Particles::Particles(NormalSpace& space, std::size_t count)
    : space_(space),
      width_(std::min(numerics::batch_size, count / chain_length)),
      rows_(count / width_, numerics::Batch(space.dimension())),
      margins_(rows_.size()),
      starts_(rows_.size() / chain_length, numerics::Batch(space.dimension())),
      start_margins_(starts_.size()) {
    FLAWCAST_EXPECT(std::has_single_bit(count) && count >= 64);
}

void Particles::draw(random::Stream& stream) {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        for (numerics::Column& coordinate : rows_[row]) {
            stream.fill_normal(coordinate, width_);
        }
        margins_[row] = space_.margins(rows_[row], width_);
    }
}

std::vector<Particles::Place> Particles::within(double threshold) const {
    std::vector<Place> places(size() + 1);
    std::size_t found = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        for (std::size_t column = 0; column < width_; ++column) {
            // Written first and counted after, as a branch here would be mispredicted half the time.
            places[found] = {row, column};
            found += margins_[row][column] <= threshold ? 1 : 0;
        }
    }
    places.resize(found);
    return places;
}

/// The threshold is infinite if all the margins are equal and safe.
double Particles::next_threshold() const {
    Vector margins;
    margins.reserve(size());
    for (const numerics::Column& row : margins_) {
        margins.insert(margins.end(), row.begin(), row.begin() + width_);
    }
    const auto quantile =
        margins.begin() + static_cast<std::ptrdiff_t>(level_share * static_cast<double>(size()));
    std::nth_element(margins.begin(), quantile, margins.end());
    double threshold = *quantile;
    if (threshold > 0 && threshold == *std::max_element(quantile, margins.end())) {
        // Most particles share one margin: go on with those that have come off that plateau.
        const auto end = std::remove(margins.begin(), quantile, threshold);
        if (end == margins.begin()) {
            return infinity;
        }
        threshold = *std::max_element(margins.begin(), end);
    }
    return std::max(threshold, 0.0);
}

Vector Particles::spread_of(const std::vector<Place>& places) const {
    Vector spread(space_.dimension());
    const auto count = static_cast<double>(places.size());
    for (std::size_t i = 0; i < spread.size(); ++i) {
        const double origin = rows_[places.front().row][i][places.front().column];
        double sum = 0;
        double squares = 0;
        for (const auto& [row, column] : places) {
            const double offset = rows_[row][i][column] - origin;
            sum += offset;
            squares += offset * offset;
        }
        const double variance = (squares - sum * sum / count) / count;
        spread[i] = places.size() >= 10 && variance > 0 ? std::min(std::sqrt(variance), 1.0) : 1;
    }
    return spread;
}

double Particles::move_into(std::size_t row, const Level& level, random::Stream& stream) {
    const numerics::Batch& before = rows_[row - 1];
    numerics::Batch& after = rows_[row];
    for (std::size_t i = 0; i < after.size(); ++i) {
        const double step = level.steps[i];
        stream.fill_normal(after[i], width_);
        numerics::set_linear(after[i], step, after[i], 0, width_, space_.problem().simd);
        numerics::add_scaled(after[i], std::sqrt(1 - step * step), before[i], width_, space_.problem().simd);
    }
    margins_[row] = space_.margins(after, width_);

    numerics::ColumnOf<std::uint32_t> refused;
    std::size_t refusals = 0;
    for (std::uint32_t chain = 0; chain < width_; ++chain) {
        refused[refusals] = chain;
        refusals += margins_[row][chain] > level.threshold ? 1 : 0;
    }
    const auto take_back = [&](const numerics::Column& from, numerics::Column& to) {
        for (std::size_t n = 0; n < refusals; ++n) {
            to[refused[n]] = from[refused[n]];
        }
    };
    take_back(margins_[row - 1], margins_[row]);
    for (std::size_t i = 0; i < after.size(); ++i) {
        take_back(before[i], after[i]);
    }
    return 1 - static_cast<double>(refusals) / static_cast<double>(width_);
}

void Particles::refill(const std::vector<Place>& seeds, const Level& level, random::Stream& stream,
                       const Tuner& tune) {
    // Systematic resampling: every seed starts the same number of chains on average.
    numerics::Column offset;
    stream.fill_uniform(offset, 1);
    const std::size_t chains = starts_.size() * width_;
    const double spacing = static_cast<double>(seeds.size()) / static_cast<double>(chains);
    for (std::size_t group = 0, chain = 0; group < starts_.size(); ++group) {
        for (std::size_t column = 0; column < width_; ++column, ++chain) {
            const auto index = static_cast<std::size_t>((static_cast<double>(chain) + offset[0]) * spacing);
            const Place& seed = seeds[std::min(index, seeds.size() - 1)];
            for (std::size_t i = 0; i < space_.dimension(); ++i) {
                starts_[group][i][column] = rows_[seed.row][i][seed.column];
            }
            start_margins_[group][column] = margins_[seed.row][seed.column];
        }
    }
    for (std::size_t group = 0; group < starts_.size(); ++group) {
        const std::size_t first = group * chain_length;
        std::swap(rows_[first], starts_[group]);
        margins_[first] = start_margins_[group];
        for (std::size_t row = first + 1; row < first + chain_length; ++row) {
            tune(move_into(row, level, stream));
        }
    }
}

SubsetLevels Particles::choose_levels(random::Stream& stream) {
    draw(stream);
    SubsetLevels subsets;
    double reach = 0.8;
    while (!subsets.reaches_failure() && subsets.levels.size() < most_levels) {
        Level level{next_threshold(), Vector(space_.dimension())};
        if (level.threshold == infinity) {
            break;
        }
        const std::vector<Place> seeds = within(level.threshold);
        subsets.probability *= static_cast<double>(seeds.size()) / static_cast<double>(size());
        const Vector spread = spread_of(seeds);
        const auto tune = [&](double acceptance) {
            reach = std::min(reach * std::exp(acceptance - wanted_acceptance), 3.0);
            std::transform(spread.begin(), spread.end(), level.steps.begin(),
                           [&](double sd) { return std::min(reach * sd, 1.0); });
        };
        tune(wanted_acceptance);
        refill(seeds, level, stream, tune);
        subsets.levels.push_back(std::move(level));
    }
    return subsets;
}

double Particles::follow(const std::vector<Level>& levels, random::Stream& stream) {
    draw(stream);
    double probability = 1;
    for (const Level& level : levels) {
        const std::vector<Place> seeds = within(level.threshold);
        if (seeds.empty()) {
            return 0;
        }
        probability *= static_cast<double>(seeds.size()) / static_cast<double>(size());
        refill(seeds, level, stream, [](double) {});
    }
    return probability;
}

}  // namespace flawcast::estimate
