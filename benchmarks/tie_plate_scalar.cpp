// The study of configs/tie-plate.toml in plain C++: Boost.Random and <cmath>, a draw at a time.
// Prints the failures, the sum of K, the sum of its squares and the histogram's fullest bin.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numbers>
#include <vector>

#include <boost/random/extreme_value_distribution.hpp>
#include <boost/random/lognormal_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/weibull_distribution.hpp>
#include <fmt/format.h>

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
    using std::numbers::pi;
    const std::int64_t samples = argc > 1 ? std::atoll(argv[1]) : 0;
    const double width = 0.1;
    const double thickness = 0.02;
    const double log_variance = std::log1p(0.4 * 0.4);
    const double gumbel_scale = 0.6 * std::sqrt(6) / pi;

    boost::random::mt19937_64 engine(1);
    boost::random::lognormal_distribution<> size(std::log(0.005) - log_variance / 2, std::sqrt(log_variance));
    boost::random::normal_distribution<> force(200, 20);
    boost::random::extreme_value_distribution<> moment(3 - std::numbers::egamma * gumbel_scale, gumbel_scale);
    boost::random::normal_distribution<> residual(60, 20);
    boost::random::weibull_distribution<> toughness_excess(4, 70);

    std::int64_t failures = 0;
    double sum = 0;
    double squares = 0;
    std::vector<std::int64_t> histogram(4096);
    for (std::int64_t draw = 0; draw < samples; ++draw) {
        const double alpha = size(engine) / width;
        const double sine = std::sin(pi / 2 * alpha);
        const double cosine = std::cos(pi / 2 * alpha);
        const double cube = (1 - sine) * (1 - sine) * (1 - sine);
        double membrane = force(engine) * 1e-3 / (width * thickness);
        membrane += residual(engine);
        const double bending = moment(engine) * 6e-3 / (thickness * width * width);
        const double k =
            std::sqrt(2 * width * sine / cosine) / cosine *
            ((0.752 + 2.02 * alpha + 0.37 * cube) * membrane + (0.923 + 0.199 * cube * (1 - sine)) * bending);
        failures += k >= 20 + toughness_excess(engine) ? 1 : 0;
        sum += k;
        squares += k * k;
        ++histogram[k > 0 ? static_cast<std::size_t>(std::min(16 * k, 4095.0)) : 0];
    }
    fmt::print("{} {} {} {}\n", failures, sum, squares,
               *std::max_element(histogram.begin(), histogram.end()));
}
