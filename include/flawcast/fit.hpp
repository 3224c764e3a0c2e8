// Models fitted to the user's own data. Each result holds the lines to paste in a study under "paste".
// The data are a CSV file or an .xlsx workbook. Whatever is not used of them is named in a warning.
// Faulty or insufficient data throws InputError. A column left unnamed is found from the headers, where
// that is unambiguous; a unit is needed only where neither the header nor the cell gives one.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "flawcast/results.hpp"
#include "flawcast/study.hpp"

namespace flawcast {

struct DistributionFitOptions {
    std::string column;
    std::string unit;
    /// The column that is 1 where the true value is only known to exceed the one given; or 0, if its heading
    /// is such as "Valid?".
    std::string censored;
    /// The family to paste, in place of the best one.
    std::string family;
    /// The study key to paste under, such as "material.toughness".
    std::string key;

    /// The column of test temperatures. With it, the values are toughness and a Master Curve is fitted.
    std::string temperature;
    std::string temperature_unit;
    /// The specimens' crack front length: a column, or one length such as "12.7 mm". If the file has no such
    /// column, 25.4 mm.
    std::string thickness;

    /// The column that says how often each value occurs.
    std::string count;
    /// Of a workbook; by default its first.
    std::string sheet;
    /// Columns to leave unused, without a warning.
    std::vector<std::string> ignore;
    /// The table itself, as CSV text in UTF-8. The path of the data then only names it.
    std::optional<std::string> csv;
};

struct PodFitOptions {
    std::string size;
    /// The column that is 1 for a hit and 0 for a miss.
    std::string hit;
    std::string unit;

    /// Of a workbook; by default its first.
    std::string sheet;
    /// Columns to leave unused, without a warning.
    std::vector<std::string> ignore;
    /// The table itself, as CSV text in UTF-8. The path of the data then only names it.
    std::optional<std::string> csv;
};

struct GrowthFitOptions {
    std::string size;
    /// If nothing gives a unit, mm is assumed, with a warning.
    std::string unit;
    /// Without a specimen column, the one of size and cycles that is not named has a column per specimen.
    std::string cycles;
    std::string specimen;

    /// Of a workbook; by default its first.
    std::string sheet;
    /// Columns to leave unused, without a warning.
    std::vector<std::string> ignore;
    /// The table itself, as CSV text in UTF-8. The path of the data then only names it.
    std::optional<std::string> csv;
};

/// Maximum likelihood over the families, ranked.
Results fit_distribution(const std::filesystem::path& data, const DistributionFitOptions& options = {});

/// A log-logistic probability of detection from hits and misses.
Results fit_pod(const std::filesystem::path& data, const PodFitOptions& options = {});

/// Paris constants from crack size against cycles. The study gives the specimens' geometry and cycles.
Results fit_growth(const std::filesystem::path& data, const Study& study,
                   const GrowthFitOptions& options = {});

}  // namespace flawcast
