// How each fit finds its columns and reads them. The fits themselves take too long to fuzz.
#include <cmath>

#include "fit/distribution/sample.hpp"
#include "fit/distribution/test_conditions.hpp"
#include "fit/growth/growth_data.hpp"
#include "fit/pod/trials.hpp"
#include "harness.hpp"

void flawcast::fuzz::exercise(std::string_view bytes) {
    const text::DataTable file(bytes, "data.csv");
    unless_refused([&] {
        const text::DataTable own = file.unread();
        const std::size_t values = fit::choose_column(own, "", "--column", own.columns().size() - 1);
        fit::test_temperatures(own, {});
        fit::specimen_thicknesses(own);
        const fit::SampleColumns columns = fit::sample_columns(own, values, {});
        for (const fit::Observation& each :
             fit::read_sample(own, fit::measure_of(own, values, ""), columns)) {
            insist(std::isfinite(each.value) && each.count >= 0);
        }
    });
    unless_refused([&] {
        for (const fit::Trial& trial : fit::read_trials(file.unread(), {}).trials) {
            insist(!std::isnan(trial.log_size));
        }
    });
    for (const fit::Specimen& specimen : fit::read_growth_data(file.unread(), {}).specimens) {
        insist(specimen.readings.size() >= 3 && specimen.life() > 0);
    }
}
