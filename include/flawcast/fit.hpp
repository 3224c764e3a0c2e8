// Models fitted to the user's own data. Each result holds the lines to paste in a study under "paste".
// Faulty or insufficient data throws InputError. A column left unnamed is found from the headers, where
// that is unambiguous; a unit is needed only where neither the header nor the cell gives one.
#pragma once

#include <filesystem>
#include <string>

#include "flawcast/results.hpp"
#include "flawcast/study.hpp"

namespace flawcast {

struct DistributionFitOptions {
    std::string column;
    std::string unit;
    /// The column that is 1 where the true value is only known to exceed the one given.
    std::string censored;
    /// The family to paste, in place of the best one.
    std::string family;
    /// The study key to paste under, such as "material.toughness".
    std::string key;

    /// The column of test temperatures. With it, the values are toughness and a Master Curve is fitted.
    std::string temperature;
    std::string temperature_unit;
    /// The specimens' crack front length: a column, or one length such as "12.7 mm". By default 25.4 mm.
    std::string thickness;
};

struct PodFitOptions {
    std::string size;
    /// The column that is 1 for a hit and 0 for a miss.
    std::string hit;
    std::string unit;
};

struct GrowthFitOptions {
    std::string size;
    /// If nothing gives a unit, mm is assumed, with a warning.
    std::string unit;
    /// Without a specimen column, the one of size and cycles that is not named has a column per specimen.
    std::string cycles;
    std::string specimen;
};

/// Maximum likelihood over the families, ranked.
Results fit_distribution(const std::filesystem::path& data, const DistributionFitOptions& options = {});

/// A log-logistic probability of detection from hits and misses.
Results fit_pod(const std::filesystem::path& data, const PodFitOptions& options = {});

/// Paris constants from crack size against cycles. The study gives the specimens' geometry and cycles.
Results fit_growth(const std::filesystem::path& data, const Study& study,
                   const GrowthFitOptions& options = {});

}  // namespace flawcast
