#include <cmath>

#include "fracture/growth/cycle_groups.hpp"
#include "harness.hpp"
#include "study/life/cycles/record_file.hpp"

void flawcast::fuzz::exercise(std::string_view bytes) {
    unless_refused([&] { study::CountedRecord::from_text(bytes); });
    const std::string kept = study::count_record({bytes, "gauge.csv", ""}, {.unit = "MPa"}).text();
    study::CountedRecord record;
    bool reads_back = false;
    unless_refused([&] {
        record = study::CountedRecord::from_text(kept);
        reads_back = true;
    });
    insist(reads_back && record.duration >= 0);
    for (const fracture::CycleLevel& level :
         grouped_levels(record.levels, {2, 5, 1.5, true}, {{0, false}, {1, true}})) {
        insist(level.factor > 0 && level.share > 0 && std::isfinite(level.factor + level.share + level.peak));
    }
}
