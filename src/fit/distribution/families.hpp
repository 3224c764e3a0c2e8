// The families of distributions that can be fitted, and the likelihood of a censored sample under them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "fit/distribution/sample.hpp"
#include "fit/likelihood.hpp"
#include "random/distribution.hpp"

namespace flawcast::fit {

/// Of a sample's values and of their logarithms. They scale the search.
struct Moments {
    double mean = 0;
    double sd = 0;
    double log_mean = 0;
    double log_sd = 0;
};

struct FamilyParameter {
    /// As a study names it.
    std::string_view name;
    bool has_unit = true;
    Range range = Range::positive;
};

struct Family {
    std::string_view name;
    /// The `distribution` of a study.
    std::string_view study_name;
    bool needs_positive_values = true;
    std::vector<FamilyParameter> parameters;

    /// The parameters at a point of the search. Its origin roughly matches the moments, and its second
    /// coordinate widens the distribution.
    Parameters (*parameters_at)(const Moments& moments, const Parameters& point);
    double (*log_density)(const Parameters& parameters, double x);
    random::Distribution (*distribution)(const Parameters& parameters);
};

const std::vector<Family>& families();
/// Throws InputError for an unknown name.
const Family& family_named(std::string_view name);

struct FamilyFit {
    const Family* family = nullptr;
    Moments moments;
    Maximum maximum;

    Parameters parameters_at(const Parameters& point) const { return family->parameters_at(moments, point); }
    Parameters parameters() const { return parameters_at(maximum.at); }
    random::Distribution distribution() const { return family->distribution(parameters()); }
};

/// Nothing if the family cannot hold these values, or its likelihood has no peak.
std::optional<FamilyFit> fit_family(const Family& family, const Sample& sample);

}  // namespace flawcast::fit
