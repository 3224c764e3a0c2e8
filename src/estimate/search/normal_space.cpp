#include "estimate/search/normal_space.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/stop.hpp"

namespace flawcast::estimate {

Coordinates coordinates_without(const random::InputSpace& inputs, const std::vector<std::size_t>& ignored) {
    Coordinates coordinates;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        // The coordinate of a correlated variable may reach its partners too.
        const bool idle =
            std::find(ignored.begin(), ignored.end(), i) != ignored.end() && !inputs.is_correlated(i);
        if (inputs.is_free(i) && !idle) {
            coordinates.push_back(i);
        }
    }
    return coordinates;
}

Coordinates scored_coordinates(const Problem& problem) {
    return coordinates_without(problem.inputs, problem.model->layout().ignored_variables);
}

Problem in_conditional_form(Problem problem) {
    if (auto model = problem.model->conditional_form()) {
        problem.model = std::move(model);
    }
    return problem;
}

std::uint64_t key_for(const Problem& problem, std::string_view purpose) {
    return hash(problem.options.seed, purpose);
}

random::Stream stream_for(const Problem& problem, std::uint64_t key) {
    return {key, problem.simd, problem.options.generator};
}

NormalSpace::NormalSpace(const Problem& problem, Coordinates coordinates)
    : problem_(problem),
      coordinates_(std::move(coordinates)),
      evaluator_(problem.model->evaluator(problem.simd)),
      points_(coordinates_.size()),
      whole_points_(problem.inputs.size()),
      values_(problem.inputs.size()) {}

const numerics::Batch& NormalSpace::values_at(const numerics::Batch& points, std::size_t count) {
    FLAWCAST_EXPECT(count <= numerics::batch_size && points.size() == dimension());
    heed_stop(count);
    evaluations_ += count;
    for (std::size_t i = 0; i < dimension(); ++i) {
        std::copy_n(points[i].begin(), count, whole_points_[coordinates_[i]].begin());
    }
    problem_.inputs.values_at(whole_points_, values_, count, problem_.simd);
    return values_;
}

const numerics::Column& NormalSpace::margins(const numerics::Batch& points, std::size_t count) {
    return evaluator_->margins(values_at(points, count), count);
}

std::span<const model::Score> NormalSpace::scores(const numerics::Batch& points, std::size_t count) {
    return evaluator_->scores(values_at(points, count), count);
}

Vector NormalSpace::margins(std::size_t count, const std::function<Vector(std::size_t)>& point_at) {
    Vector results;
    results.reserve(count);
    for (std::size_t first = 0; first < count; first += numerics::batch_size) {
        const std::size_t size = std::min(numerics::batch_size, count - first);
        for (std::size_t draw = 0; draw < size; ++draw) {
            const Vector point = point_at(first + draw);
            for (std::size_t i = 0; i < dimension(); ++i) {
                points_[i][draw] = point[i];
            }
        }
        const numerics::Column& batch = margins(points_, size);
        results.insert(results.end(), batch.begin(), batch.begin() + size);
    }
    return results;
}

double NormalSpace::margin(const Vector& point) {
    return margins(1, [&](std::size_t) { return point; }).front();
}

Vector NormalSpace::margins_beside(const Vector& point, double step) {
    return margins(2 * point.size(), [&](std::size_t n) {
        Vector beside = point;
        beside[n / 2] += n % 2 == 0 ? step : -step;
        return beside;
    });
}

Vector NormalSpace::whole(const Vector& point) const {
    FLAWCAST_EXPECT(point.size() == dimension());
    Vector result(problem_.inputs.size());
    for (std::size_t i = 0; i < dimension(); ++i) {
        result[coordinates_[i]] = point[i];
    }
    return result;
}

Vector part_of(const Vector& whole, const Coordinates& coordinates) {
    Vector part(coordinates.size());
    std::transform(coordinates.begin(), coordinates.end(), part.begin(),
                   [&](std::size_t i) { return whole[i]; });
    return part;
}

Vector point_in(const numerics::Batch& points, std::size_t draw) {
    Vector point(points.size());
    std::transform(points.begin(), points.end(), point.begin(),
                   [&](const auto& column) { return column[draw]; });
    return point;
}

}  // namespace flawcast::estimate
