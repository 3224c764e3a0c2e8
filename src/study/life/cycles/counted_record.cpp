#include "study/life/cycles/counted_record.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iterator>
#include <numeric>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

constexpr std::array<std::pair<std::string_view, std::string CountedRecord::*>, 3> record_texts = {
    {{"load", &CountedRecord::load}, {"from", &CountedRecord::place}, {"period", &CountedRecord::period}}};

constexpr std::array<std::pair<std::string_view, double CountedRecord::*>, 9> record_numbers = {
    {{"readings", &CountedRecord::readings},
     {"blank readings", &CountedRecord::blanks},
     {"repeated times", &CountedRecord::repeats},
     {"duration [year]", &CountedRecord::duration},
     {"usual step [year]", &CountedRecord::usual_step},
     {"gaps", &CountedRecord::gaps},
     {"time in gaps [year]", &CountedRecord::time_in_gaps},
     {"lowest", &CountedRecord::lowest},
     {"highest", &CountedRecord::highest}}};

constexpr std::string_view levels_header = "range,peak,count";

/// Removes the text up to the mark, and the mark.
std::string_view take_until(std::string_view& text, std::string_view mark) {
    const std::string_view part = text.substr(0, text.find(mark));
    text.remove_prefix(std::min(part.size() + mark.size(), text.size()));
    return part;
}

void require_sound_record(bool holds) {
    if (!holds) {
        throw InputError(
            "the counted cycles that are kept with the study are damaged; run it again from its files");
    }
}

double kept_number(std::string_view text) {
    double number = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    require_sound_record(fault == std::errc() && end == text.data() + text.size() && std::isfinite(number));
    return number;
}

}  // namespace

double CountedRecord::cycles() const {
    return std::accumulate(levels.begin(), levels.end(), 0.0,
                           [](double sum, const fracture::CycleLevel& level) { return sum + level.share; });
}

std::string CountedRecord::text() const {
    std::string text;
    const auto out = std::back_inserter(text);
    for (const auto& [name, member] : record_texts) {
        fmt::format_to(out, "# {}: {}\n", name, text::printable(this->*member));
    }
    for (const auto& [name, member] : record_numbers) {
        fmt::format_to(out, "# {}: {}\n", name, this->*member);
    }
    for (const Warning& warning : warnings) {
        fmt::format_to(out, "# {}: {}\n", warning.code, text::printable(warning.message));
    }
    fmt::format_to(out, "{}\n", levels_header);
    for (const fracture::CycleLevel& level : levels) {
        fmt::format_to(out, "{:.7g},{:.7g},{}\n", level.factor, level.peak, level.share);
    }
    return text;
}

CountedRecord CountedRecord::from_text(std::string_view text) {
    const auto value_of = [&](std::string_view name) {
        std::string_view line = take_until(text, "\n");
        require_sound_record(take_until(line, ": ") == fmt::format("# {}", name));
        return line;
    };
    CountedRecord record;
    for (const auto& [name, member] : record_texts) {
        record.*member = value_of(name);
    }
    for (const auto& [name, member] : record_numbers) {
        record.*member = kept_number(value_of(name));
    }
    while (text.starts_with("# ")) {
        std::string_view line = take_until(text, "\n").substr(2);
        const std::string_view code = take_until(line, ": ");
        record.warnings.push_back({std::string(code), std::string(line)});
    }
    require_sound_record(take_until(text, "\n") == levels_header);
    while (!text.empty()) {
        const double range = kept_number(take_until(text, ","));
        const double peak = kept_number(take_until(text, ","));
        const double count = kept_number(take_until(text, "\n"));
        require_sound_record(range > 0 && count > 0 &&
                             (record.levels.empty() || range <= record.levels.back().factor));
        record.levels.push_back({range, count, peak});
    }
    return record;
}

}  // namespace flawcast::study
