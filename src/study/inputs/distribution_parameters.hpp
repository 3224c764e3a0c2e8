// The parameters of one distribution in a study, read in the input's dimension and put into words.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "base/estimate.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// A getter gives NaN for a required parameter that is missing or faulty; `sound` then turns false.
class DistributionParameters {
public:
    struct Moments {
        double mean = 0;
        double sd = 0;
    };

    /// `usage` says which parameters the family takes.
    DistributionParameters(const Table& table, text::Dimension dimension, std::string_view family,
                           std::string_view usage);

    /// The index of the set of keys that the study uses, told by each set's first key. Keys of other sets are
    /// faults.
    std::size_t choose(std::initializer_list<std::initializer_list<std::string_view>> sets);

    /// A value of the input itself, such as a mean or a bound.
    double level(std::string_view key, Sign sign = Sign::any);
    double level_or(std::string_view key, double otherwise);
    /// The value that an instrument read. The input then cannot be negative, unless it is a temperature.
    double reading(std::string_view key);
    /// Where the family starts: 0 unless given.
    double origin(std::string_view key);
    /// A difference of such values, such as a standard deviation.
    double spread(std::string_view key, Sign sign);
    double number(std::string_view key, Sign sign = Sign::any);
    double number_or(std::string_view key, double otherwise);
    /// `mean` with `sd` or `cov`.
    Moments moments(Sign sign_of_mean);
    /// The natural logarithm of the factor from `unit`, which is then required, to the fixed unit.
    double log_of_unit();
    /// From `values`, or from `file` and `column`.
    std::vector<double> sample();
    /// Adds the words of the optional `name` to the description.
    void note_name();
    /// A list of values of the input itself, or else of pure numbers.
    std::vector<double> list(std::string_view key, bool of_levels);

    /// For families that start from 0, which temperature scales do not agree on.
    void require_fixed_origin();
    void require(bool holds, std::string_view key, const std::string& message);

    /// Undefined unless there was a `reading`.
    double measured_value() const { return reading_; }
    double least_possible() const;
    bool sound() const { return table_.error_count() == faults_before_; }
    const std::string& description() const { return description_; }

private:
    double read(std::string_view key, text::Dimension dimension, Sign sign, bool dimensioned);
    double offset_of(std::string_view key) const;
    std::vector<double> sample_in_file();

    Table table_;
    text::Dimension dimension_;
    std::string_view family_;
    std::string_view usage_;
    std::size_t faults_before_;
    std::string unit_;
    text::Conversion conversion_;
    bool shifted_ = false;
    double reading_ = undefined;
    std::string description_;
};

}  // namespace flawcast::study
