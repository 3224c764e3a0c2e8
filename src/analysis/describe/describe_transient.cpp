#include "analysis/describe/describe_transient.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/assessment/median_component.hpp"
#include "fracture/successor.hpp"
#include "fracture/transient/transient.hpp"
#include "fracture/transient/worst_moment.hpp"
#include "results/names/transient.hpp"

namespace flawcast::analysis {
namespace {

using numerics::Expr;

/// The courses of the median crack: of an embedded flaw whose ligament is too thin, those of the surface
/// crack.
struct MedianCourses {
    explicit MedianCourses(const study::Study& study) : medians(study.space.medians()) {
        const fracture::Component component = as_assessed(*study.component, medians);
        const fracture::Front front = front_of(component, component.crack);
        courses = courses_of(component, component.crack, front, service_peak(component, front));
        points = front.points.size();
        // The worst moment is that of the highest probability of fracture. Where there is no scatter, or K
        // stays under all of it, it is that of the highest K over the toughness.
        fracture::WorstMoment moment = worst_moment(courses);
        if (const auto& toughness = component.material.toughness;
            toughness && toughness->curve && courses.front().toughness.front().scatter) {
            const fracture::WorstMoment likeliest =
                worst_moment(courses, &fracture::PointCourse::critical_variable);
            moment = of(likeliest.severity) > 0 ? likeliest : moment;
        }
        worst = static_cast<std::size_t>(of(moment.course));
        worst_time = of(moment.time);
    }

    double of(const Expr& formula) const { return value_at(formula, medians); }

    std::vector<double> medians;
    std::vector<fracture::PointCourse> courses;
    /// The first so many courses are those of the event itself.
    std::size_t points = 0;
    std::size_t worst = 0;
    double worst_time = 0;
};

/// The course with these values for its inputs.
fracture::PointCourse with_inputs(fracture::PointCourse course, const std::vector<double>& values) {
    const std::vector<Expr> inputs(values.begin(), values.end());
    for (fracture::Series* series : {&course.k, &course.thermal_k, &course.temperature, &course.needed}) {
        *series = substitute(*series, inputs);
    }
    fracture::Series curves;
    for (const fracture::Toughness& toughness : course.toughness) {
        curves.insert(curves.end(), {toughness.uncapped(), toughness.cap()});
    }
    curves = substitute(curves, inputs);
    for (std::size_t i = 0; i < course.toughness.size(); ++i) {
        course.toughness[i] = fracture::Toughness::capped(curves[2 * i], curves[2 * i + 1]);
    }
    return course;
}

/// Writes histories at some times, on one axis.
class HistoryWriter {
public:
    HistoryWriter(Name time_path, std::vector<double> times, results::Tree& tree)
        : times_(std::move(times)), tree_(tree) {
        write(time_path, text::Dimension::event_time, [](double time) { return time; });
    }

    void write(Name path, text::Dimension dimension, const auto& at_time) {
        std::vector<double> values;
        for (const double time : times_) {
            values.push_back(Expr(at_time(time)).value());
        }
        tree_.set(path, {values, std::string(text::fixed_unit(dimension)), "time"});
    }

    void write(Name path, text::Dimension dimension, const fracture::PointCourse& course,
               const fracture::Series& series) {
        write(path, dimension, [&](double time) { return course.at(series, time); });
    }

    void write_toughness(Name path, const fracture::PointCourse& course) {
        if (!course.toughness.empty()) {
            write(path, text::Dimension::stress_intensity,
                  [&](double time) { return course.toughness_at(time); });
        }
    }

private:
    std::vector<double> times_;
    results::Tree& tree_;
};

void describe_steps(const fracture::Transient& transient, const MedianCourses& median, results::Tree& tree) {
    using enum text::Dimension;
    namespace names = paths::transient;
    const double duration = transient.instants.back();
    std::vector<double> times;
    for (int step = 0; step * transient.step < duration * (1 - 1e-9); ++step) {
        times.push_back(step * transient.step);
    }
    times.push_back(duration);

    HistoryWriter out(names::time, times, tree);
    const fracture::PointCourse deepest = with_inputs(median.courses.front(), median.medians);
    out.write(names::fluid_temperature, temperature, transient.conduction->exposure().fluid_temperature);
    out.write(names::tip_temperature, temperature, deepest, deepest.temperature);
    out.write(names::k_deepest, stress_intensity, deepest, deepest.k);
    out.write(names::k_thermal, stress_intensity, deepest, deepest.thermal_k);
    out.write_toughness(names::toughness, deepest);
    if (median.points > 1 && median.courses[1].point.drives == fracture::SemiAxis::half_length) {
        const fracture::PointCourse surface = with_inputs(median.courses[1], median.medians);
        out.write(names::surface_temperature, temperature, surface, surface.temperature);
        out.write(names::k_surface, stress_intensity, surface, surface.k);
    }
}

void describe_governing(const study::Study& study, const fracture::Transient& transient,
                        const MedianCourses& median, results::Tree& tree) {
    using enum text::Dimension;
    const fracture::PointCourse worst = with_inputs(median.courses[median.worst], median.medians);
    const auto set = [&](Name path, const Expr& value, text::Dimension dimension) {
        tree.set(path, {value.value(), std::string(text::fixed_unit(dimension))});
    };
    tree.set(paths::transient::worst_point,
             {std::string(median.of(worst.is_judged()) != 0 ? worst.point.name : "none")});
    set(paths::transient::worst_time, median.worst_time, event_time);
    set(paths::transient::worst_k, worst.at(worst.k, median.worst_time), stress_intensity);
    set(paths::transient::worst_temperature, worst.at(worst.temperature, median.worst_time), temperature);
    set(paths::transient::worst_toughness, worst.toughness_at(median.worst_time), stress_intensity);

    // The end of another cycle may govern, but it is the event at that point that is drawn.
    const auto& drawn = *std::ranges::find(median.courses, worst.point.name,
                                           [](const auto& each) { return each.point.name; });
    const fracture::PointCourse course = with_inputs(drawn, median.medians);
    set(paths::transient::peak_time, fracture::time_of_peak(course.k, course.instants), event_time);
    set(paths::transient::peak_k, fracture::peak_of(course.k), stress_intensity);
    std::vector<double> times{0};
    for (std::size_t i = 1; i < course.instants.size(); ++i) {
        const double width = course.instants[i] - course.instants[i - 1];
        const int parts = static_cast<int>(std::ceil(100 * width / course.instants.back()));
        for (int part = parts - 1; part >= 0; --part) {
            times.push_back(course.instants[i] - width * part / parts);
        }
    }
    namespace names = paths::worst_course;
    HistoryWriter out(names::time, times, tree);
    out.write(names::k, stress_intensity, course, course.k);
    out.write(names::temperature, temperature, course, course.temperature);
    out.write(names::fluid_temperature, temperature, transient.conduction->exposure().fluid_temperature);
    out.write_toughness(names::toughness, course);
    if (!course.diagram.empty()) {
        out.write(names::needed, stress_intensity, course, course.needed);
    }
    if (!drawn.toughness.empty() && drawn.toughness.front().scatter) {
        const std::size_t slot =
            drawn.toughness.front().scatter.value_or(fracture::Toughness::Scatter{}).slot;
        std::vector<double> weak = median.medians;
        weak.at(slot) = study.space.variables()[slot].distribution.quantile(0.01);
        out.write_toughness(names::toughness_p01, with_inputs(drawn, weak));
    }
}

void describe_event(const fracture::Transient& transient, results::Tree& tree) {
    tree.set(paths::transient::warm_prestress, {std::int64_t{transient.warm_prestress ? 1 : 0}});
    tree.set(paths::transient::instants, {static_cast<std::int64_t>(transient.instants.size())});
    std::string loads;
    for (const fracture::LoadKind& kind : fracture::load_kinds) {
        const auto is_absent = [&](const fracture::Loads& each) { return (each.*kind.member).is(0); };
        if (!std::ranges::all_of(transient.loads, is_absent)) {
            loads.append(loads.empty() ? "" : ", ").append(kind.key);
        }
    }
    if (!loads.empty()) {
        tree.set(paths::transient::loads, {loads});
    }
    if (const double cladding = transient.conduction->wall().cladding_thickness(); cladding > 0) {
        tree.set(paths::transient::cladding_thickness,
                 {cladding, std::string(text::fixed_unit(text::Dimension::length))});
    }
}

}  // namespace

void describe_transient(const study::Study& study, results::Tree& tree) {
    const auto& transient = study.component->service.transient;
    if (!transient) {
        return;
    }
    const MedianCourses median(study);
    describe_event(*transient, tree);
    describe_governing(study, *transient, median, tree);
    describe_steps(*transient, median, tree);
}

std::optional<Expr> governing_toughness(const study::Study& study) {
    const fracture::Component& component = *study.component;
    if (!component.material.toughness) {
        return std::nullopt;
    }
    if (!needs_courses(component, component.service)) {
        return component.material.toughness->value;
    }
    const MedianCourses median(study);
    return median.courses[median.worst].toughness_at(median.worst_time);
}

std::optional<study::Study> without_prestress(const study::Study& study) {
    if (!study.component || !study.component->service.transient ||
        !study.component->service.transient->warm_prestress) {
        return std::nullopt;
    }
    fracture::Component component = *study.component;
    fracture::Transient transient = *component.service.transient;
    transient.warm_prestress = false;
    component.service.transient = std::make_shared<const fracture::Transient>(std::move(transient));
    study::Study plain = study;
    plain.component = std::make_shared<const fracture::Component>(std::move(component));
    return plain;
}

}  // namespace flawcast::analysis
