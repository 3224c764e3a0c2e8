#include "study/inputs/distribution_parameters.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/estimate.hpp"
#include "flawcast/error.hpp"
#include "results/names/study.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"
#include "text/tables/tallies.hpp"

namespace flawcast::study {

DistributionParameters::DistributionParameters(const Table& table, text::Dimension dimension,
                                               std::string_view family, std::string_view usage)
    : table_(table),
      dimension_(dimension),
      family_(family),
      usage_(usage),
      faults_before_(table.error_count()),
      description_(family) {
    if (table_.has("unit")) {
        const auto conversion = table_.unit("unit", dimension_);
        conversion_ = conversion.value_or(text::Conversion{});
        // After a faulty unit, the bare numbers that rely on it are not reported as well.
        unit_ = conversion ? table_.text("unit").value_or("") : text::fixed_unit(dimension_);
    }
}

std::size_t DistributionParameters::choose(
    std::initializer_list<std::initializer_list<std::string_view>> sets) {
    const auto present = [&](std::string_view key) { return table_.has(key); };
    const auto* chosen =
        std::find_if(sets.begin(), sets.end(), [&](auto set) { return present(*set.begin()); });
    if (chosen == sets.end()) {
        chosen = std::find_if(sets.begin(), sets.end(),
                              [&](auto set) { return std::any_of(set.begin(), set.end(), present); });
    }
    chosen = chosen == sets.end() ? sets.begin() : chosen;
    for (const auto& set : sets) {
        for (const std::string_view key : set) {
            if (std::find(chosen->begin(), chosen->end(), key) == chosen->end() && present(key)) {
                table_.error(
                    key, fmt::format("does not go with {}; {} takes {}", *chosen->begin(), family_, usage_));
            }
        }
    }
    return static_cast<std::size_t>(chosen - sets.begin());
}

double DistributionParameters::read(std::string_view key, text::Dimension dimension, Sign sign,
                                    bool dimensioned) {
    const auto value = table_.constant(key, dimension, Need::optional, sign, dimensioned ? unit_ : "");
    if (value) {
        description_ += fmt::format(", {} {}", key, table_.described(*value, dimension));
    } else if (!table_.has(key)) {
        table_.missing(key, fmt::format("{} its parameters: {}", family_, usage_));
    }
    return value.value_or(undefined);
}

double DistributionParameters::offset_of(std::string_view key) const {
    if (dimension_ != text::Dimension::temperature || !sound()) {
        return 0;
    }
    const std::string own =
        table_.is_text(key) ? text::split_quantity(table_.text(key).value_or("")).unit : "";
    return own.empty() ? conversion_.offset : text::parse_unit(own, dimension_).offset;
}

double DistributionParameters::level(std::string_view key, Sign sign) {
    const double value = read(key, dimension_, sign, true);
    shifted_ = shifted_ || offset_of(key) != 0;
    return value;
}

double DistributionParameters::level_or(std::string_view key, double otherwise) {
    return table_.has(key) ? level(key) : otherwise;
}

double DistributionParameters::reading(std::string_view key) {
    reading_ = level(key, dimension_ == text::Dimension::temperature ? Sign::any : Sign::non_negative);
    return reading_;
}

double DistributionParameters::least_possible() const {
    return std::isnan(reading_) || dimension_ == text::Dimension::temperature ? -infinity : 0;
}

double DistributionParameters::origin(std::string_view key) {
    if (!table_.has(key)) {
        require_fixed_origin();
    }
    return level_or(key, 0);
}

double DistributionParameters::spread(std::string_view key, Sign sign) {
    const bool thermal = dimension_ == text::Dimension::temperature;
    const double value =
        read(key, thermal ? text::Dimension::temperature_difference : dimension_, sign, true);
    shifted_ = shifted_ || (key == "scale" && offset_of(key) != 0);
    return value;
}

double DistributionParameters::number(std::string_view key, Sign sign) {
    return read(key, text::Dimension::none, sign, false);
}

double DistributionParameters::number_or(std::string_view key, double otherwise) {
    if (table_.has(key)) {
        return number(key);
    }
    description_ += fmt::format(", {} {:g}", key, otherwise);
    return otherwise;
}

DistributionParameters::Moments DistributionParameters::moments(Sign sign_of_mean) {
    const double mean = level("mean", sign_of_mean);
    if (choose({{"sd"}, {"cov"}}) == 0) {
        return {mean, spread("sd", Sign::non_negative)};
    }
    // A temperature's cov applies to the mean on the scale in which it is written.
    const double sd = number("cov", Sign::non_negative) * std::abs(mean - offset_of("mean"));
    require(!std::isinf(sd), "cov", "is too large; it is the standard deviation over the mean");
    return {mean, sd};
}

double DistributionParameters::log_of_unit() {
    if (dimension_ != text::Dimension::none && !table_.has("unit")) {
        table_.missing("unit", fmt::format("the unit in which the logarithm is taken, such as \"{}\"",
                                           text::fixed_unit(dimension_)));
    }
    shifted_ = shifted_ || conversion_.offset != 0;
    description_ += unit_.empty() ? "" : ", of the value in " + unit_;
    return std::log(conversion_.factor);
}

std::vector<double> DistributionParameters::sample() {
    return choose({{"values"}, {"file", "column"}}) == 0 ? list("values", true) : sample_in_file();
}

void DistributionParameters::note_name() {
    if (const auto name = table_.text("name")) {
        description_ += " " + *name;
    }
}

std::vector<double> DistributionParameters::list(std::string_view key, bool of_levels) {
    constexpr std::size_t most_faults = 10;
    if (!table_.has(key)) {
        table_.missing(key, usage_);
        return {};
    }
    const Table list = table_.list(key);
    std::vector<double> values;
    for (const std::string& index : list.keys()) {
        const auto value = of_levels ? list.constant(index, dimension_, Need::required, Sign::any, unit_)
                                     : list.constant(index, text::Dimension::none, Need::required);
        values.push_back(value.value_or(0));
        if (table_.error_count() >= faults_before_ + most_faults) {
            list.skip_rest();
            break;
        }
    }
    require(!values.empty() || !list.exists(), key, "the list is empty; give at least one value");
    description_ += of_levels ? fmt::format(", {} values", values.size()) : "";
    return values;
}

std::vector<double> DistributionParameters::sample_in_file() {
    const auto file = table_.data_file("file", Need::required);
    const auto name = table_.is_text("column") ? table_.text("column") : table_.toml("column");
    std::vector<double> values;
    if (!file) {
        return values;
    }
    const bool has_tallies = file->columns().size() == 2 && text::column_of_tallies(*file, 0);
    if (!name && file->columns().size() != 1 && !has_tallies) {
        table_.missing("column", fmt::format("the heading of one of the {} columns of {}",
                                             file->columns().size(), file->name()));
        return values;
    }
    std::size_t missing = 0;
    try {
        const std::size_t column = name ? file->column(*name) : 0;
        const std::string headed = file->columns()[column].unit_for(dimension_);
        if (!headed.empty() && headed == file->columns()[column].unit && !unit_.empty()) {
            require(text::parse_unit(headed, dimension_).is_like(conversion_), "unit",
                    fmt::format("found {}, but the column is headed {}; remove the one that is wrong",
                                text::in_quotes(unit_), text::in_quotes(headed)));
        }
        const std::optional<std::size_t> tallies = text::column_of_tallies(*file, column);
        for (std::size_t row = 0; row < file->row_count(); ++row) {
            if (file->is_missing(row, column)) {
                ++missing;
                continue;
            }
            const double times = tallies ? text::tally_of(*file, row, *tallies) : 1;
            if (times + static_cast<double>(values.size()) > limits::csv_rows) {
                throw InputError(fmt::format("{}: the counts add up to more than {}, which is the limit",
                                             file->place(row), limits::csv_rows));
            }
            values.insert(values.end(), static_cast<std::size_t>(times),
                          file->quantity(row, column, dimension_, unit_));
        }
    } catch (const InputError& fault) {
        table_.error("file", fault.what());
        return values;
    }
    require(!values.empty(), "file", file->name() + " has no values in that column; give at least one");
    if (missing > 0) {
        table_.warn("file", codes::missing_values,
                    fmt::format("{} of the {} rows of {} have no value, and are left out", missing,
                                file->row_count(), file->name()));
    }
    description_ += fmt::format(", {} values from {}", values.size(), file->name());
    return values;
}

void DistributionParameters::require_fixed_origin() {
    require(!shifted_, "distribution",
            fmt::format(
                "{} starts from 0, which differs between temperature scales; give its parameters in degC, "
                "or use another distribution",
                family_));
}

void DistributionParameters::require(bool holds, std::string_view key, const std::string& message) {
    if (!holds) {
        table_.error(key, message);
    }
}

}  // namespace flawcast::study
