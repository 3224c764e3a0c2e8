#include "study/cases/sweep_section.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/contract.hpp"
#include "results/names/cases.hpp"
#include "study/cases/case_checker.hpp"
#include "study/reader/reader.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// Reads the points one by one, each as a whole study.
class SweepReader {
public:
    explicit SweepReader(Reader& reader)
        : reader_(reader), section_(reader.root().table("sweep")), checker_(reader.source(), "sweep point") {}

    Study read() &&;

private:
    void read_key();
    void read_values();
    void read_range();
    void add_point(const std::string& value, const std::string& label, const std::string& place);
    std::optional<text::Dimension> dimension() const;
    void number_points();

    Reader& reader_;
    Table section_;
    CaseChecker checker_;
    Sweep sweep_;
};

void SweepReader::read_key() {
    const std::optional<std::string> key = section_.text("key", Need::required);
    if (!key) {
        return;
    }
    const std::string_view name = text::trim(*key);
    if (const auto reason = why_not_per_case(name); reason || name.empty()) {
        section_.error("key", reason.value_or("is empty") + "; name an input, such as crack.size.mean");
    } else {
        sweep_.key = name;
    }
}

/// `place` is the key of [sweep] that is blamed for the point's faults.
void SweepReader::add_point(const std::string& value, const std::string& label, const std::string& place) {
    constexpr std::size_t most_faults = 20;
    if (sweep_.key.empty() || section_.error_count() >= most_faults) {
        return;
    }
    sweep_.values.push_back(value);
    sweep_.labels.push_back(label);
    for (const CaseFault& found : checker_.check(label, {{sweep_.key, value, "[sweep]"}})) {
        if (found.is_unknown_key() && !value.starts_with('{')) {
            section_.error("key", found.fault.key + ": " + found.fault.message);
        } else {
            section_.error(place, fmt::format("at {}, {}: {}", label, found.fault.key, found.fault.message));
        }
    }
}

void SweepReader::read_values() {
    const Table list = section_.list("values");
    const std::vector<std::string> indices = list.keys();
    for (const char* key : {"from", "to", "points", "spacing"}) {
        if (section_.has(key)) {
            section_.error(key, "cannot go with values; give either values, or from, to and points");
        }
    }
    if (list.exists() && (indices.empty() || indices.size() > limits::sweep_points)) {
        section_.error("values",
                       fmt::format("found {} values; give 1 to {}", indices.size(), limits::sweep_points));
        list.skip_rest();
        return;
    }
    for (const std::string& index : indices) {
        const std::string value = list.toml(index).value_or("");
        add_point(value, list.is_text(index) ? list.text(index).value_or("") : value, "values." + index);
    }
}

void SweepReader::read_range() {
    const auto from = section_.toml("from", Need::required);
    const auto to = section_.toml("to", Need::required);
    const auto count = section_.count("points", Need::required);
    const bool logarithmic = section_.choice("spacing", {"linear", "log"}) == "log";
    const std::uint64_t points = count.value_or(0);
    const bool has_points = points >= 2 && points <= limits::sweep_points;
    if (count && !has_points) {
        section_.error("points", fmt::format("found {}; give 2 to {}", points, limits::sweep_points));
    }
    if (!from) {
        return;
    }
    // Only a reading of the study tells what kind of quantity the key takes.
    add_point(*from, section_.is_text("from") ? section_.text("from").value_or("") : *from, "from");
    const std::optional<text::Dimension> kind = dimension();
    if (checker_.first_case() != nullptr && !kind) {
        section_.error("from", sweep_.key + " takes no number; list what it should take under values");
    }
    if (!kind || !to || !has_points) {
        return;
    }
    const auto first = section_.constant("from", *kind);
    const auto last = section_.constant("to", *kind);
    if (!first || !last) {
        return;
    }
    sweep_.labels.front() = section_.shown(*first, *kind, sweep_.key);
    if (logarithmic && (*first <= 0 || *last <= 0)) {
        section_.error("spacing", "log spacing needs from and to above 0; change them, or use \"linear\"");
        return;
    }
    for (std::size_t i = 1; i < points; ++i) {
        const double share = static_cast<double>(i) / static_cast<double>(points - 1);
        const double value =
            logarithmic ? *first * std::pow(*last / *first, share) : std::lerp(*first, *last, share);
        // Fourteen digits drop the rounding of the line above, so that a round value stays one.
        const std::string unit(*kind == text::Dimension::none ? "" : text::fixed_unit(*kind));
        add_point(fmt::format("{:.14g} {}", value, unit), section_.shown(value, *kind, sweep_.key), "to");
    }
}

std::optional<text::Dimension> SweepReader::dimension() const {
    const Study* study = checker_.first_case();
    return study == nullptr ? std::nullopt : dimension_of(*study, sweep_.key);
}

void SweepReader::number_points() {
    const std::optional<text::Dimension> kind = dimension();
    if (!kind) {
        return;
    }
    try {
        for (const std::string_view value : sweep_.values) {
            const bool is_quoted = value.starts_with('"');
            sweep_.numbers.push_back(
                text::parse_quantity(is_quoted ? value.substr(1, value.size() - 2) : value, *kind));
        }
        sweep_.units = text::fixed_unit(*kind);
    } catch (const InputError&) {
        // The values are no numbers, but whole distributions, say. Their text is then the axis.
        sweep_.numbers.clear();
    }
}

Study SweepReader::read() && {
    read_key();
    if (section_.has("values")) {
        read_values();
    } else if (section_.has("from") || section_.has("to")) {
        read_range();
    } else {
        section_.missing("values", "a list such as [\"1 mm\", \"2 mm\"], or else from, to and points");
    }
    const Source source = finish_section(reader_, checker_, {});
    number_points();

    const std::vector<Warning> of_points = checker_.warnings();
    sweep_.stands_as_written = checker_.stands_as_written();
    Study study = std::move(checker_).finish(source);
    if (!sweep_.stands_as_written) {
        study.warnings = {
            {codes::first_point, fmt::format("The study is incomplete without {}, so the results "
                                             "outside the sweep are for its first value, {}.",
                                             sweep_.key, sweep_.labels.front())}};
    }
    for (const Warning& warning : of_points) {
        if (std::find(study.warnings.begin(), study.warnings.end(), warning) == study.warnings.end()) {
            study.warnings.push_back(warning);
        }
    }
    study.sweep = std::make_shared<const Sweep>(std::move(sweep_));
    return study;
}

}  // namespace

Source Sweep::point(Source base, std::size_t index) const {
    FLAWCAST_EXPECT(index < values.size());
    return changed(std::move(base), {{key, values[index], "[sweep]"}});
}

Study read_sweep(Reader& reader) { return SweepReader(reader).read(); }

}  // namespace flawcast::study
