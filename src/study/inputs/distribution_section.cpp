#include "study/inputs/distribution_section.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <variant>

#include <fmt/format.h>

#include "base/estimate.hpp"
#include "random/families/tabulated.hpp"
#include "random/normal.hpp"
#include "study/inputs/distribution_parameters.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// A constant where there is no spread. After a fault the constant means nothing.
using Stated = std::variant<double, random::Distribution>;

Stated from_moments(DistributionParameters& given, Sign sign_of_mean,
                    random::Distribution (*make)(double, double)) {
    const auto [mean, sd] = given.moments(sign_of_mean);
    return given.sound() && sd > 0 ? Stated(make(mean, sd)) : mean;
}

Stated between_bounds(DistributionParameters& given, Sign sign,
                      random::Distribution (*make)(double, double)) {
    const double min = given.level("min", sign);
    const double max = given.level("max", sign);
    given.require(!(max < min), "max", "is below min; swap them");
    return given.sound() && min < max ? Stated(make(min, max)) : min;
}

Stated stated_normal(DistributionParameters& given) { return from_moments(given, Sign::any, random::normal); }

Stated stated_lognormal(DistributionParameters& given) {
    const std::size_t set =
        given.choose({{"mean", "sd", "cov"}, {"median", "log_sd"}, {"log_mean", "log_sd"}});
    Stated stated;
    if (set == 0) {
        stated = from_moments(given, Sign::positive, random::lognormal_from_moments);
    } else {
        const double centre = set == 1 ? given.level("median", Sign::positive) : given.number("log_mean");
        const double log_sd = given.number("log_sd", Sign::non_negative);
        const double log_mean = set == 1 ? std::log(centre) : centre + given.log_of_unit();
        const double median = set == 1 ? centre : std::exp(log_mean);
        stated = given.sound() && log_sd > 0 ? Stated(random::lognormal(log_mean, log_sd)) : median;
    }
    given.require_fixed_origin();
    return stated;
}

Stated stated_weibull(DistributionParameters& given) {
    if (given.choose({{"shape", "scale"}, {"mean", "sd", "cov"}}) == 0) {
        const double shape = given.number("shape", Sign::positive);
        const double scale = given.spread("scale", Sign::positive);
        const double location = given.origin("location");
        return given.sound() ? Stated(random::weibull(shape, scale, location)) : undefined;
    }
    const auto [mean, sd] = given.moments(Sign::any);
    const double location = given.origin("location");
    given.require(!(mean <= location), "mean", "must be above the location, which is 0 unless given");
    return given.sound() && sd > 0 ? Stated(random::weibull_from_moments(mean, sd, location)) : mean;
}

Stated stated_gumbel(DistributionParameters& given) {
    if (given.choose({{"mean", "sd", "cov"}, {"location", "scale"}}) == 0) {
        return from_moments(given, Sign::any, random::gumbel_from_moments);
    }
    const double location = given.level("location");
    const double scale = given.spread("scale", Sign::non_negative);
    return given.sound() && scale > 0 ? Stated(random::gumbel(location, scale)) : location;
}

Stated stated_exponential(DistributionParameters& given) {
    const double mean = given.level("mean", Sign::positive);
    given.require_fixed_origin();
    return given.sound() ? Stated(random::exponential(mean)) : undefined;
}

Stated stated_uniform(DistributionParameters& given) {
    return between_bounds(given, Sign::any, random::uniform);
}

Stated stated_log_uniform(DistributionParameters& given) {
    Stated stated = between_bounds(given, Sign::positive, random::log_uniform);
    given.require_fixed_origin();
    return stated;
}

Stated stated_triangular(DistributionParameters& given) {
    const double min = given.level("min");
    const double mode = given.level("mode");
    const double max = given.level("max");
    given.require(!(max < min), "max", "is below min; swap them");
    given.require(max < min || !(mode < min || mode > max), "mode", "must lie between min and max");
    return given.sound() && min < max ? Stated(random::triangular(min, mode, max)) : min;
}

Stated stated_gamma(DistributionParameters& given) {
    Stated stated;
    if (given.choose({{"shape", "scale"}, {"mean", "sd", "cov"}}) == 0) {
        const double shape = given.number("shape", Sign::positive);
        const double scale = given.spread("scale", Sign::positive);
        stated = given.sound() ? Stated(random::gamma(shape, scale)) : undefined;
    } else {
        stated = from_moments(given, Sign::positive, random::gamma_from_moments);
    }
    given.require_fixed_origin();
    return stated;
}

/// Beyond this range the search for a quantile may fail.
double beta_shape(DistributionParameters& given, std::string_view key) {
    const double shape = given.number(key, Sign::positive);
    given.require(!(shape < 0.01 || shape > 1e6), key, fmt::format("found {}; give 0.01 to 1e6", shape));
    return shape;
}

Stated stated_beta(DistributionParameters& given) {
    const double alpha = beta_shape(given, "alpha");
    const double beta = beta_shape(given, "beta");
    const double min = given.level("min");
    const double max = given.level("max");
    given.require(!(max < min), "max", "is below min; swap them");
    return given.sound() && min < max ? Stated(random::beta(alpha, beta, min, max)) : min;
}

Stated stated_empirical(DistributionParameters& given) {
    std::vector<double> values = given.sample();
    if (!given.sound()) {
        return undefined;
    }
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return *least == *most ? Stated(*least) : random::empirical(std::move(values));
}

Stated stated_tabulated(DistributionParameters& given) {
    given.note_name();
    std::vector<double> scores = given.list("scores", false);
    std::vector<double> values = given.list("values", true);
    if (!given.sound() || scores.empty() || values.empty()) {
        return undefined;
    }
    given.require(
        values.size() == scores.size(), "values",
        fmt::format("has {} entries; give one for each of the {} scores", values.size(), scores.size()));
    given.require(std::ranges::is_sorted(values), "values", "must not fall");
    given.require(std::ranges::is_sorted(scores), "scores", "must not fall");
    given.require(scores.front() <= -8 && scores.back() >= 8 && scores.front() >= -37 && scores.back() <= 37,
                  "scores",
                  "must start between -37 and -8, and end between 8 and 37, so that no tail is cut off");
    if (!given.sound() || values.front() == values.back()) {
        return values.front();
    }
    return random::tabulated(std::move(scores), std::move(values));
}

/// A reading of an instrument that is within its tolerance with the stated certainty, as inspection tools are
/// specified.
Stated stated_measured(DistributionParameters& given) {
    const double value = given.reading("value");
    const double tolerance = given.spread("tolerance", Sign::non_negative);
    constexpr double usual_certainty = 0.8;
    const double certainty = given.number_or("certainty", usual_certainty);
    given.require(
        !(certainty <= 0 || certainty >= 1), "certainty",
        fmt::format("found {:g}; give a probability between 0 and 1, such as 0.8 or \"80 %\"", certainty));
    if (!given.sound() || tolerance == 0) {
        return value;
    }
    return random::normal(value, tolerance / random::normal_quantile((1 + certainty) / 2));
}

struct StatedFamily {
    std::string_view name;
    std::string_view usage;
    Stated (*read)(DistributionParameters&);
};

constexpr std::array<StatedFamily, 13> stated_families = {{
    {"normal", "mean with sd or cov", stated_normal},
    {"lognormal", "mean with sd or cov, or median with log_sd, or log_mean with log_sd", stated_lognormal},
    {"weibull", "shape and scale, or mean with sd or cov; location is optional", stated_weibull},
    {"gumbel", "location and scale, or mean with sd or cov", stated_gumbel},
    {"exponential", "mean", stated_exponential},
    {"uniform", "min and max", stated_uniform},
    {"log-uniform", "min and max", stated_log_uniform},
    {"triangular", "min, mode and max", stated_triangular},
    {"gamma", "shape and scale, or mean with sd or cov", stated_gamma},
    {"beta", "alpha, beta, min and max", stated_beta},
    {"empirical", "values, or file with column and unit", stated_empirical},
    {"tabulated", "scores and values", stated_tabulated},
    {"measured", "value and tolerance; certainty is optional", stated_measured},
}};

const StatedFamily* read_family(const Table& table) {
    if (table.is_text("distribution") &&
        text::same_name(table.text("distribution").value_or(""), "master-curve")) {
        table.error("distribution",
                    "master-curve describes material.toughness only; use another distribution");
        return nullptr;
    }
    std::vector<std::string_view> names;
    names.reserve(stated_families.size());
    for (const StatedFamily& family : stated_families) {
        names.push_back(family.name);
    }
    if (table.path_of("") == "material.toughness") {
        // Only to be suggested: [material] reads them.
        names.insert(names.end(), {"master-curve", "ornl-weibull"});
    }
    const auto name = table.choice("distribution", names, Need::required);
    const auto found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? nullptr : &stated_families[static_cast<std::size_t>(found - names.begin())];
}

Stated truncated_as_stated(const Stated& stated, DistributionParameters& given) {
    const double lower = std::max(given.level_or("lower", -infinity), given.least_possible());
    const double upper = given.level_or("upper", infinity);
    given.require(!(upper <= lower), "upper", "must be above lower");
    if (!given.sound() || (std::isinf(lower) && std::isinf(upper))) {
        return stated;
    }
    if (const double* value = std::get_if<double>(&stated)) {
        given.require(
            lower <= *value && *value <= upper, *value < lower ? "lower" : "upper",
            "leaves out the only value that a distribution without spread takes; move it, or remove it");
        return stated;
    }
    return std::get<random::Distribution>(stated).truncated(lower, upper);
}

}  // namespace

std::optional<Input> read_distribution(const Table& table, text::Dimension dimension) {
    const StatedFamily* family = read_family(table);
    if (family == nullptr) {
        // Without `distribution`, a slip in that very key is the likely cause, so such a key is still
        // reported.
        for (const std::string& key : table.keys()) {
            if (table.has("distribution") || !text::nearest(key, {"distribution", "same_as"})) {
                table.toml(key);
            }
        }
        return std::nullopt;
    }
    DistributionParameters given(table, dimension, family->name, family->usage);
    const bool epistemic = table.flag("epistemic").value_or(false);
    Stated stated = undefined;
    try {
        stated = truncated_as_stated(family->read(given), given);
        const auto* spread = std::get_if<random::Distribution>(&stated);
        given.require(!given.sound() || std::isfinite(spread ? spread->median() : std::get<double>(stated)),
                      "", "these parameters give values too large to work with; check their size and units");
    } catch (const InputError& fault) {
        table.error("", fault.what());
        table.skip_rest();
    }
    if (!given.sound()) {
        return std::nullopt;
    }

    Input input{table.path_of(""), dimension, 0, given.description(), given.measured_value()};
    if (const double* value = std::get_if<double>(&stated)) {
        input.value = *value;
        input.description =
            fmt::format("{} ({}: no spread)", table.described(*value, dimension), input.description);
    } else {
        input.value = table.add_variable({input.key, std::string(text::fixed_unit(dimension)),
                                          std::get<random::Distribution>(stated), epistemic});
        input.description += epistemic ? ", epistemic" : "";
    }
    return input;
}

}  // namespace flawcast::study
