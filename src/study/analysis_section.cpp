#include "study/analysis_section.hpp"

#include <fmt/format.h>

#include "estimate/method.hpp"
#include "study/reader/reader.hpp"
#include "text/calendar.hpp"

namespace flawcast::study {
namespace {

/// Counts are stored as signed 64-bit integers, and are exact as doubles up to here.
constexpr std::uint64_t most_samples = std::uint64_t{1} << 53U;
constexpr std::uint64_t most_stored_draws = 10'000'000;

std::optional<std::uint64_t> count_between(const Table& table, std::string_view key, std::uint64_t least,
                                           std::uint64_t most) {
    const auto count = table.count(key);
    if (count && (*count < least || *count > most)) {
        table.error(key, fmt::format("found {}; give a whole number from {} to {}", *count, least, most));
        return std::nullopt;
    }
    return count;
}

estimate::Method read_method(const Table& analysis) {
    std::vector<std::string_view> names;
    names.reserve(estimate::methods.size());
    for (const auto& method : estimate::methods) {
        names.push_back(method.name);
    }
    const auto chosen = analysis.choice("method", names);
    for (const auto& method : estimate::methods) {
        if (chosen == method.name) {
            return method.method;
        }
    }
    return estimate::Method::automatic;
}

void read_target(const Table& analysis, estimate::Options& options) {
    if (const auto cov =
            analysis.constant("target_cov", text::Dimension::none, Need::optional, Sign::positive)) {
        if (*cov >= 1) {
            analysis.error("target_cov",
                           fmt::format("found {}; it is a fraction below 1, such as 0.01 for 1 %", *cov));
        }
        options.target_cov = *cov;
    }
    options.max_samples =
        count_between(analysis, "max_samples", 1, most_samples).value_or(options.max_samples);
}

std::optional<double> read_max_seconds(const Table& analysis) {
    const auto years = analysis.constant("max_time", text::Dimension::time, Need::optional, Sign::positive);
    return years ? std::optional(*years * (text::days_in_a_year * text::seconds_in_a_day)) : std::nullopt;
}

void read_stopping_rule(const Table& analysis, Study& study) {
    study.options.samples = count_between(analysis, "samples", 1, most_samples);
    if (analysis.has("samples")) {
        for (const auto* key : {"target_cov", "max_samples"}) {
            analysis.unused(key, "analysis.samples fixes the number of draws");
        }
    } else {
        read_target(analysis, study.options);
    }
    study.max_seconds = read_max_seconds(analysis);
}

}  // namespace

std::optional<double> max_seconds_of(const Source& source) {
    Reader reader(source);
    return read_max_seconds(reader.root().table("analysis"));
}

void read_analysis(const Table& root, Study& study) {
    const Table analysis = root.table("analysis");
    const Table output = root.table("output");
    estimate::Options& options = study.options;

    options.method = read_method(analysis);
    if (estimate::is_approximation(options.method)) {
        const auto reason = fmt::format("the method {} does not sample failures", name_of(options.method));
        for (const auto* key : {"samples", "target_cov", "max_samples", "max_time"}) {
            analysis.unused(key, reason);
        }
        output.unused("failures", reason);
    } else {
        read_stopping_rule(analysis, study);
        options.stored_failures = count_between(output, "failures", 0, most_stored_draws).value_or(0);
    }
    options.seed = analysis.count("seed").value_or(options.seed);
    if (analysis.choice("generator", {"xoshiro256++", "mt19937_64"}) == "mt19937_64") {
        options.generator = random::Generator::mt19937_64;
    }
    options.sensitivity = analysis.flag("sensitivity").value_or(false);

    options.stored_draws = count_between(output, "samples", 0, most_stored_draws).value_or(0);
    study.brief = output.flag("brief").value_or(false);
    if (study.brief && (options.sensitivity || options.stored_draws > 0 || options.stored_failures > 0)) {
        output.error(
            "brief",
            "leaves out sensitivity and stored draws, which the study asks for; remove one or the other");
    }
    study.us_units = output.choice("units", {"si", "us"}) == "us";
}

}  // namespace flawcast::study
