#include "analysis/assessment/assess.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/assessment/assess_events.hpp"
#include "analysis/assessment/life.hpp"
#include "analysis/assessment/median_component.hpp"
#include "analysis/describe/describe_component.hpp"
#include "analysis/describe/describe_study.hpp"
#include "fracture/failure/conversions.hpp"
#include "fracture/successor.hpp"
#include "fracture/transient/worst_moment.hpp"
#include "results/names/answer.hpp"
#include "results/names/assessment.hpp"
#include "results/names/transient.hpp"

namespace flawcast::analysis {
namespace {

class HandCalculation {
public:
    HandCalculation(const study::Study& study, results::Tree& tree)
        : stated_(*study.component),
          median_(study),
          component_(as_assessed(stated_, median_.medians())),
          front_(front_of(component_, component_.crack)),
          peak_(service_peak(component_, front_)),
          verdict_(judge(component_, component_.crack, peak_)),
          k_(median_(verdict_.reported_k)),
          units_(study.unit_system()),
          tree_(tree) {}

    void write() {
        tree_.set(paths::assess::mode, {mode_name(first_mode(verdict_, median_.medians()))});
        write_crack();
        write_k();
        write_limits();
        write_crack_tip();
        write_diagram();
        write_tearing();
    }

private:
    using Dimension = text::Dimension;

    void set(const std::string& path, double value, Dimension dimension = Dimension::none) {
        tree_.set(path, {value, std::string(text::fixed_unit(dimension))});
    }

    /// A crack beyond the solution's range has no K, and nothing that follows from K.
    double in_range(const numerics::Expr& formula) const {
        return std::isnan(k_) ? undefined : median_(formula);
    }

    void write_crack() {
        set(paths::crack::size, median_(stated_.crack.size), Dimension::length);
        if (stated_.geometry->facts().elliptical) {
            set(paths::crack::length, 2 * median_(stated_.crack.half_length), Dimension::length);
            set(paths::crack::aspect_ratio, median_(stated_.crack.aspect_ratio));
        }
        if (const auto& centre = stated_.geometry->facts().centre_depth) {
            set(paths::crack::ligament, median_(*centre - stated_.crack.size), Dimension::length);
        }
        if (component_.geometry != stated_.geometry) {
            set(paths::crack::surfaced_size, median_(component_.crack.size), Dimension::length);
        }
        if (const auto length = component_.geometry->front_length(component_.crack)) {
            set(paths::crack::front_length, median_(*length), Dimension::length);
        }
        for (const auto& modifier : component_.modifiers) {
            for (const auto& [name, value] : modifier->factors(component_.crack)) {
                set(results::join(paths::magnification::group, name), in_range(value));
            }
        }
        if (median_(verdict_.no_crack) != 0) {
            tree_.warn({codes::nonphysical, "The median crack has no size, so K is 0."});
        }
    }

    void write_k() {
        set(paths::assess::k, k_, Dimension::stress_intensity);
        const bool bent = !peak_.primary.moment.is(0) || !peak_.primary.bending_stress.is(0) ||
                          !peak_.secondary.bending.is(0);
        // Without a transient, a course is one moment.
        const std::vector<fracture::PointCourse> courses =
            courses_of(component_, component_.crack, front_, peak_);
        const auto highest_k = [&](const fracture::PointCourse& course) {
            return in_range(fracture::peak_of(course.k));
        };
        const fracture::PointCourse* governing = &courses.front();
        for (std::size_t i = 0; i < courses.size(); ++i) {
            const fracture::FrontPoint& point = courses[i].point;
            const double k = highest_k(courses[i]);
            // The far end of a crack is worth a line only where it can differ from the near one.
            const bool differs = point.drives != courses.front().point.drives || bent ||
                                 std::abs(k - highest_k(courses.front())) > 0;
            if (i == 0 || (i < front_.points.size() && differs)) {
                set(results::join(paths::k_points::group, point.name), k, Dimension::stress_intensity);
            }
            if (median_(courses[i].is_judged()) != 0 &&
                (k > highest_k(*governing) || median_(governing->is_judged()) == 0)) {
                governing = &courses[i];
            }
        }
        const double time = median_(fracture::time_of_peak(governing->k, governing->instants));
        write_k_parts(governing->point, governing->loads_at(time));
        if (peak_.transient) {
            set(paths::k_parts::thermal, in_range(governing->at(governing->thermal_k, time)),
                Dimension::stress_intensity);
        }
    }

    void write_k_parts(const fracture::FrontPoint& point, const fracture::Loads& loads) {
        const fracture::Geometry::Facts& facts = component_.geometry->facts();
        for (const fracture::LoadKind& kind : fracture::load_kinds) {
            if (component_.geometry->takes(kind)) {
                fracture::Loads alone;
                alone.*kind.member = loads.*kind.member;
                set(results::join(paths::k_parts::group, kind.key), in_range(point.primary(alone)),
                    Dimension::stress_intensity);
            }
        }
        set(paths::k_parts::residual, in_range(point.residual()), Dimension::stress_intensity);

        // Y is that of the primary loads, or of the residual stress if it acts alone.
        const double primary_stress = median_(effect_of(loads, facts.stress_per_load));
        const bool by_primary = primary_stress != 0 || !is_unloaded(loads);
        const double stress = by_primary ? primary_stress : median_(peak_.secondary.at_face());
        const double k = in_range(by_primary ? point.primary(loads) : point.residual());
        const double factor = k / (stress * median_(fracture::root_pi_a(component_.crack.size)));
        set(paths::assess::nominal_stress, stress, Dimension::stress);
        set(paths::assess::geometry_factor, std::isfinite(factor) ? factor : undefined);
    }

    double toughness() const {
        return verdict_.torn        ? in_range(verdict_.torn->toughness)
               : verdict_.toughness ? median_(verdict_.toughness->value)
                                    : undefined;
    }

    double safety_factor() const {
        if (k_ > 0 && peak_.transient && verdict_.diagram && verdict_.toughness) {
            // The verdict's toughness is matched to what the diagram needs, which is more than K.
            std::vector<fracture::PointCourse> courses =
                courses_of(component_, component_.crack, front_, peak_);
            for (fracture::PointCourse& course : courses) {
                course.needed = course.k;
            }
            if (const double usage = median_(worst_moment(courses).severity); usage > 0) {
                return 1 / usage;
            }
        }
        return k_ <= 0 ? toughness() * infinity : toughness() / k_;
    }

    void write_limits() {
        set(paths::assess::safety_factor, safety_factor());
        const MedianComponent::Limit size = median_.critical_size();
        set(paths::assess::critical_size, size.value, Dimension::length);
        tree_.set(paths::assess::critical_size_mode, {mode_name(size.mode)});
        set(paths::assess::largest_size, median_(largest_size(stated_)), Dimension::length);
        const MedianComponent::Limit load =
            std::isnan(k_) ? MedianComponent::Limit{} : median_.critical_load_factor();
        set(paths::assess::critical_load_factor, load.value);
        tree_.set(paths::assess::critical_load_mode, {mode_name(load.mode)});
    }

    void write_crack_tip() {
        const fracture::Material& material = component_.material;
        const double yield = median_(material.yield_strength.value_or(undefined));
        const double zone = std::isnan(yield) ? undefined : fracture::plastic_zone(k_, yield).value();
        set(paths::plastic_zone::plane_stress, zone, Dimension::length);
        set(paths::plastic_zone::plane_strain, zone / 3, Dimension::length);

        const double opening = k_ < 0 ? 0 : k_;
        const double release =
            fracture::mm_per_m * opening * opening / median_(material.youngs_modulus.value_or(undefined));
        const double poissons_ratio = median_(material.poissons_ratio);
        set(paths::energy_release_rate::plane_stress, release, Dimension::energy_per_area);
        set(paths::energy_release_rate::plane_strain, release * (1 - poissons_ratio * poissons_ratio),
            Dimension::energy_per_area);

        const double least = median_(least_dimension(*component_.geometry, component_.crack.size));
        set(paths::lefm::least_dimension, least, Dimension::length);
        set(paths::lefm::largest_plastic_zone, fracture::small_scale_share * least, Dimension::length);
        // The size that ASTM E399 asks of a test for plane strain.
        set(paths::lefm::plane_strain_size, 2.5 * fracture::mm_per_m * std::pow(toughness() / yield, 2),
            Dimension::length);
        if (median_(verdict_.large_plastic_zone) != 0) {
            tree_.warn({codes::lefm_validity,
                        fmt::format("Small-scale yielding is not met: the plastic zone of {} is over a tenth "
                                    "of the least of crack, ligament and thickness ({}), so K alone may "
                                    "understate the risk. Consider failure.criterion = \"fad-option-1\".",
                                    text::shown_quantity(zone, Dimension::length, units_),
                                    text::shown_quantity(least, Dimension::length, units_))});
        }
    }

    void write_diagram() {
        if (!verdict_.diagram) {
            return;
        }
        const fracture::DiagramPoint& point = *verdict_.diagram;
        set(paths::fad::kr, in_range(point.kr));
        set(paths::fad::lr, in_range(point.lr));
        set(paths::fad::limit, in_range(point.limit));
        set(paths::fad::lr_max, median_(point.lr_max));
        set(paths::fad::rho, in_range(point.rho));
        if (peak_.transient && verdict_.largest_lr) {
            set(paths::transient::largest_lr, in_range(*verdict_.largest_lr));
        }
        if (const double chi = in_range(point.chi); chi > fracture::largest_chi) {
            tree_.warn(
                {codes::out_of_range,
                 fmt::format(
                     "The residual stress dominates: Ks Lr/Kp is {}, but the rho correction is meant for "
                     "values up to 4. It is held at 0.25 from 5.2 on.",
                     chi < 1e6 ? fmt::format("{:.3g}", chi) : "unbounded")});
        }
    }

    void write_tearing() {
        const fracture::Material& material = component_.material;
        if (verdict_.torn && material.tearing) {
            set(paths::tearing::extension, in_range(verdict_.torn->extension), Dimension::length);
            set(paths::tearing::toughness, toughness(), Dimension::stress_intensity);
            set(paths::tearing::initiation_toughness,
                median_(toughness_from_j(material.tearing->j_at(fracture::tearing_initiation), material)),
                Dimension::stress_intensity);
        }
    }

    const fracture::Component& stated_;
    MedianComponent median_;
    fracture::Component component_;
    fracture::Front front_;
    fracture::LoadCase peak_;
    fracture::Verdict verdict_;
    double k_;
    text::UnitSystem units_;
    results::Tree& tree_;
};

}  // namespace

results::Tree assess(const study::Study& study) {
    results::Tree tree;
    describe_study(study, "assess", tree);
    if (study.limit_state) {
        const double value = value_at(*study.limit_state, study.space.medians());
        tree.set(paths::assess::limit_state, {value});
        tree.set(paths::assess::mode, {std::string(std::isnan(value) ? "nonphysical"
                                                   : value <= 0      ? "limit_state"
                                                                     : "none")});
        return tree;
    }
    HandCalculation(study, tree).write();
    describe_component(study, tree);
    if (study.life) {
        assess_life(study, tree);
    }
    assess_events(study, tree);
    return tree;
}

}  // namespace flawcast::analysis
