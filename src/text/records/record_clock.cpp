#include "text/records/record_clock.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/calendar.hpp"

namespace flawcast::text {
namespace {

/// In days: a little over the hour by which a clock goes back in autumn.
constexpr double clock_change = 1.01 / 24;
constexpr double step_classes_per_octave = 16;
/// A record is regular if this share of its steps lie near the median. One missed reading is then a gap.
constexpr double regular_share = 0.9;
constexpr double gap_in_regular_steps = 1.5;
/// A logger that writes only on change has steps of every length, so a gap must stand well above most of
/// them.
constexpr double gap_in_long_steps = 10;

}  // namespace

RecordClock::RecordClock(DateOrder order) : are_alike_(order == DateOrder::unknown) {
    tracks_[0].is_possible = order != DateOrder::month_first;
    tracks_[1].is_possible = order != DateOrder::day_first;
}

void RecordClock::Track::add(double time, bool has_reading, std::size_t line) {
    repeats += stamps > 0 && time == last ? 1 : 0;
    earliest = stamps == 0 ? time : std::min(earliest, time);
    latest = stamps == 0 ? time : std::max(latest, time);
    ++stamps;
    last = time;
    first_later_line = first_later_line == 0 && time > earliest + clock_change ? line : first_later_line;
    first_earlier_line = first_earlier_line == 0 && time < latest - clock_change ? line : first_earlier_line;
    // A step is counted only where the record covers new time, so an hour that is lived twice makes no gap.
    if (has_reading && (time == latest || time == earliest)) {
        if (const double step = std::abs(time - last_reading.value_or(time)); step > 0) {
            Steps& alike = steps[static_cast<int>(std::lround(step_classes_per_octave * std::log2(step)))];
            alike = {alike.count + 1, alike.sum + step};
            longest_step = std::max(longest_step, step);
        }
        last_reading = time;
    }
}

bool RecordClock::add(const TimeStamp& stamp, bool has_reading, std::size_t line) {
    if (!ambiguous_ && stamp.is_ambiguous()) {
        ambiguous_ = stamp;
        ambiguous_line_ = line;
    }
    // The two tracks are the same until a stamp tells them apart, so one is kept up and then copied.
    if (are_alike_ && stamp.day_first == stamp.month_first) {
        tracks_[0].add(stamp.day_first, has_reading, line);
        return true;
    }
    if (std::exchange(are_alike_, false)) {
        tracks_[1] = tracks_[0];
    }
    for (std::size_t order = 0; order < tracks_.size(); ++order) {
        const double time = order == 0 ? stamp.day_first : stamp.month_first;
        Track& track = tracks_[order];
        track.is_possible = track.is_possible && !std::isnan(time);
        if (track.is_possible) {
            track.add(time, has_reading, line);
        }
    }
    return tracks_[0].is_possible || tracks_[1].is_possible;
}

RecordTimes RecordClock::times(const std::string& place) const {
    if (ambiguous_ && tracks_[0].is_possible && tracks_[1].is_possible) {
        throw InputError(fmt::format(
            R"({}: the date on line {} is ambiguous: it may be {} or {}, and no other shows whether the day or the month comes first. )"
            R"(Give date_order = "day-first" or "month-first")",
            place, ambiguous_line_, format_date(ambiguous_->day_first),
            format_date(ambiguous_->month_first)));
    }
    const Track& track = tracks_[tracks_[0].is_possible ? 0 : 1];
    if (track.first_later_line > 0 && track.first_earlier_line > 0) {
        throw InputError(
            fmt::format("{}: the time on line {} is out of order; sort the record by time, since its cycles "
                        "depend on the order",
                        place, std::max(track.first_later_line, track.first_earlier_line)));
    }
    RecordTimes times{.earliest = track.earliest, .latest = track.latest, .repeats = track.repeats};
    const auto mean_of = [](const Steps& steps) { return steps.sum / static_cast<double>(steps.count); };
    const auto count_up_to = [&](double longest) {
        double count = 0;
        for (const auto& [step_class, steps] : track.steps) {
            count += mean_of(steps) <= longest ? static_cast<double>(steps.count) : 0;
        }
        return count;
    };
    const double all = count_up_to(2 * track.longest_step);
    const auto quantile = [&](double share) {
        const auto found = std::find_if(track.steps.begin(), track.steps.end(), [&](const auto& each) {
            return count_up_to(mean_of(each.second)) >= share * all;
        });
        return found == track.steps.end() ? 0 : mean_of(found->second);
    };
    times.usual_step = quantile(0.5);
    const double regular = gap_in_regular_steps * times.usual_step;
    const double least_gap =
        count_up_to(regular) >= regular_share * all ? regular : gap_in_long_steps * quantile(regular_share);
    for (const auto& [step_class, steps] : track.steps) {
        if (mean_of(steps) > least_gap) {
            times.gaps += steps.count;
            times.time_in_gaps += steps.sum - static_cast<double>(steps.count) * times.usual_step;
        }
    }
    return times;
}

}  // namespace flawcast::text
