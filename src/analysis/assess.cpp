#include "analysis/assess.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "analysis/describe_component.hpp"
#include "analysis/describe_study.hpp"
#include "analysis/life.hpp"
#include "analysis/median_component.hpp"
#include "fracture/failure/diagram.hpp"

namespace flawcast::analysis {
namespace {

class HandCalculation {
public:
    HandCalculation(const study::Study& study, results::Tree& tree)
        : component_(*study.component),
          median_(study),
          front_(front_of(component_, component_.crack)),
          verdict_(judge(component_, component_.crack, front_, component_.loads)),
          k_(median_(verdict_.reported_k)),
          tree_(tree) {}

    void write() {
        write_verdict();
        write_k();
        write_limits();
        write_crack_tip();
        write_diagram();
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

    static std::string name_of(std::optional<fracture::Mode> mode) {
        return std::string(mode ? fracture::mode_names[static_cast<std::size_t>(*mode)] : "none");
    }

    void write_verdict() {
        std::optional<fracture::Mode> first;
        for (std::size_t mode = fracture::mode_count; mode-- > 0;) {
            if (median_(verdict_.fails[mode]) != 0) {
                first = static_cast<fracture::Mode>(mode);
            }
        }
        tree_.set("mode", {name_of(first)});
        set("crack/size", median_(component_.crack.size), Dimension::length);
        if (component_.geometry->facts().elliptical) {
            set("crack/length", 2 * median_(component_.crack.half_length), Dimension::length);
            set("crack/aspect_ratio", median_(component_.crack.aspect_ratio));
        }
        if (median_(verdict_.no_crack) != 0) {
            tree_.warn({"nonphysical", "The median crack has no size, so K is 0."});
        }
    }

    void write_k() {
        const fracture::Loads& loads = component_.loads;
        const fracture::Geometry::Facts& facts = component_.geometry->facts();
        const std::vector<fracture::FrontPoint> points = points_at_risk(component_, front_, loads);
        set("k", k_, Dimension::stress_intensity);
        const fracture::FrontPoint* governing = &points.front();
        for (const fracture::FrontPoint& point : points) {
            const std::string name = &point == &points.front() ? "deepest"
                                     : facts.elliptical        ? "surface"
                                                               : "far_face";
            set("k_points/" + name, in_range(point.total(loads)), Dimension::stress_intensity);
            if (median_(point.total(loads)) > median_(governing->total(loads))) {
                governing = &point;
            }
        }
        for (const fracture::LoadKind& kind : fracture::load_kinds) {
            if (component_.geometry->takes(kind)) {
                fracture::Loads alone;
                alone.*kind.member = loads.*kind.member;
                set("k_parts/" + std::string(kind.key), in_range(governing->primary(alone)),
                    Dimension::stress_intensity);
            }
        }
        set("k_parts/residual", in_range(governing->residual()), Dimension::stress_intensity);

        // Y is that of the primary loads, or of the residual stress if it acts alone.
        const double primary_stress = median_(effect_of(loads, facts.stress_per_load));
        const bool by_primary = primary_stress != 0 || !is_unloaded(loads);
        const double stress = by_primary ? primary_stress : median_(component_.residual.at_face());
        const double k = in_range(by_primary ? governing->primary(loads) : governing->residual());
        const double factor = k / (stress * median_(fracture::root_pi_a(component_.crack.size)));
        set("nominal_stress", stress, Dimension::stress);
        set("geometry_factor", std::isfinite(factor) ? factor : undefined);
    }

    double toughness() const {
        const auto& toughness = component_.material.toughness;
        return toughness ? median_(toughness->value) : undefined;
    }

    void write_limits() {
        set("safety_factor", k_ <= 0 ? toughness() * infinity : toughness() / k_);
        const MedianComponent::Limit size = median_.critical_size();
        set("critical_size", size.value, Dimension::length);
        tree_.set("critical_size_mode", {name_of(size.mode)});
        set("largest_size", median_(component_.geometry->facts().largest_size), Dimension::length);
        const MedianComponent::Limit load =
            std::isnan(k_) ? MedianComponent::Limit{} : median_.critical_load_factor();
        set("critical_load_factor", load.value);
        tree_.set("critical_load_mode", {name_of(load.mode)});
    }

    void write_crack_tip() {
        const fracture::Material& material = component_.material;
        const double yield = median_(material.yield_strength.value_or(undefined));
        const double zone = std::isnan(yield) ? undefined : fracture::plastic_zone(k_, yield).value();
        set("plastic_zone/plane_stress", zone, Dimension::length);
        set("plastic_zone/plane_strain", zone / 3, Dimension::length);

        const double opening = k_ < 0 ? 0 : k_;
        const double release =
            fracture::mm_per_m * opening * opening / median_(material.youngs_modulus.value_or(undefined));
        const double poissons_ratio = median_(material.poissons_ratio);
        set("energy_release_rate/plane_stress", release, Dimension::energy_per_area);
        set("energy_release_rate/plane_strain", release * (1 - poissons_ratio * poissons_ratio),
            Dimension::energy_per_area);

        const double least = median_(least_dimension(*component_.geometry, component_.crack.size));
        set("lefm/least_dimension", least, Dimension::length);
        set("lefm/largest_plastic_zone", fracture::small_scale_share * least, Dimension::length);
        // The size that ASTM E399 asks of a test for plane strain.
        set("lefm/plane_strain_size", 2.5 * fracture::mm_per_m * std::pow(toughness() / yield, 2),
            Dimension::length);
        if (median_(verdict_.large_plastic_zone) != 0) {
            tree_.warn(
                {"lefm_validity",
                 fmt::format("Small-scale yielding is not met: the plastic zone of {:.3g} mm is over a tenth "
                             "of the least of crack, ligament and thickness ({:.3g} mm), so K alone may "
                             "understate the risk. Consider failure.criterion = \"fad-option-1\".",
                             zone, least)});
        }
    }

    void write_diagram() {
        if (!verdict_.diagram) {
            return;
        }
        const fracture::DiagramPoint& point = *verdict_.diagram;
        set("fad/kr", in_range(point.kr));
        set("fad/lr", in_range(point.lr));
        set("fad/limit", in_range(point.limit));
        set("fad/lr_max", median_(point.lr_max));
        set("fad/rho", in_range(point.rho));
        if (const double chi = in_range(point.chi); chi > fracture::largest_chi) {
            tree_.warn(
                {"out_of_range",
                 fmt::format(
                     "The residual stress dominates: Ks Lr/Kp is {}, but the rho correction is meant for "
                     "values up to 4. It is held at 0.25 from 5.2 on.",
                     chi < 1e6 ? fmt::format("{:.3g}", chi) : "unbounded")});
        }
    }

    const fracture::Component& component_;
    MedianComponent median_;
    fracture::Front front_;
    fracture::Verdict verdict_;
    double k_;
    results::Tree& tree_;
};

}  // namespace

results::Tree assess(const study::Study& study) {
    results::Tree tree;
    describe_study(study, "assess", tree);
    if (study.limit_state) {
        const double value = value_at(*study.limit_state, study.space.medians());
        tree.set("limit_state", {value});
        tree.set("mode", {std::string(std::isnan(value) ? "nonphysical"
                                      : value <= 0      ? "limit_state"
                                                        : "none")});
        return tree;
    }
    HandCalculation(study, tree).write();
    describe_component(study, tree);
    if (study.life) {
        assess_life(study, tree);
    }
    return tree;
}

}  // namespace flawcast::analysis
