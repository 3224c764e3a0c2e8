// [residual_stress]: every part that it gives is added.
#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "fracture/loading/weld_profiles.hpp"
#include "fracture/successor.hpp"
#include "results/names/component.hpp"
#include "study/component/component_parts.hpp"
#include "study/component/profile_file.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

using fracture::Component;
using fracture::ProfilePoint;
using fracture::ResidualForm;

/// Records a fault if the geometry has no sound method for the form of stress that this key gives.
bool accepts_form(const Table& table, std::string_view key, ResidualForm form, const Component& component) {
    if (!component.geometry) {
        return false;
    }
    const ResidualForm most = component.geometry->facts().residual;
    if (form > most) {
        const std::array<std::string_view, 3> taken{"no residual stress",
                                                    "only a uniform residual stress (membrane)",
                                                    "only membrane and bending residual stress"};
        table.error(key, fmt::format("does not apply to {}, which has a sound method for {}; remove it",
                                     component.names.geometry, taken.at(static_cast<std::size_t>(most))));
    }
    return form <= most;
}

void read_residual_polynomial(const Table& table, Component& component) {
    const Table list = table.list("polynomial");
    const std::vector<std::string> keys = list.keys();
    fracture::Quartic& polynomial = component.service.secondary.polynomial;
    if (list.exists() && (keys.empty() || keys.size() > polynomial.size())) {
        table.error(
            "polynomial",
            fmt::format("has {} coefficients; give 1 to 5, or a file for a finer profile", keys.size()));
        list.skip_rest();
        return;
    }
    for (std::size_t n = 0; n < keys.size(); ++n) {
        polynomial[n] = list.input(keys[n], text::Dimension::none).value_or(0);
    }
    // A constant or a straight line serves for every geometry that takes membrane or bending stress.
    if (keys.empty() || !component.geometry || component.geometry->facts().residual == ResidualForm::any) {
        return;
    }
    const bool walled = !component.geometry->facts().thickness.is(infinity);
    std::size_t degree = keys.size() - 1;
    while (degree > 0 && polynomial[degree].is(0)) {
        --degree;
    }
    const ResidualForm form = degree == 0             ? ResidualForm::membrane
                              : degree == 1 && walled ? ResidualForm::linear
                                                      : ResidualForm::any;
    if (accepts_form(table, "polynomial", form, component)) {
        component.service.secondary.membrane +=
            component.service.secondary.scale * (polynomial[0] + polynomial[1] / 2);
        component.service.secondary.bending -= component.service.secondary.scale * polynomial[1] / 2;
        polynomial = {};
    }
}

/// A bound's K is held at 0 apart from that of a polynomial of the study's own, so beside one it is
/// tabulated.
void add_upper_bound(const fracture::Quartic& profile, bool beside_a_polynomial,
                     fracture::ResidualStress& residual) {
    if (!beside_a_polynomial) {
        residual.polynomial = profile;
        residual.polynomial_is_upper_bound = true;
        return;
    }
    constexpr int segments = 200;
    std::vector<ProfilePoint> points;
    for (int i = 0; i <= segments; ++i) {
        const double z = static_cast<double>(i) / segments;
        points.push_back({z, numerics::polynomial(z, profile).value()});
    }
    residual.tabulated.push_back({fracture::TabulatedProfile(points), residual.scale, true});
}

void read_weld_profile(const Table& table, Component& component) {
    constexpr std::string_view t_joint = "t-joint";
    std::vector<std::string_view> names;
    for (const fracture::WeldProfile& profile : fracture::weld_profiles()) {
        names.push_back(profile.name);
    }
    names.push_back(t_joint);
    const auto name = table.choice("profile", names);
    const std::optional<bool> mirror = table.flag("mirror");
    if (!name) {
        table.unused("mirror", "it applies to a named profile");
        return;
    }

    component.names.bounds.push_back(table.path_of("profile"));
    fracture::ResidualStress& residual = component.service.secondary;
    const auto index = static_cast<std::size_t>(std::find(names.begin(), names.end(), *name) - names.begin());
    if (*name != t_joint && fracture::weld_profiles()[index].is_uniform()) {
        table.unused("mirror", "the profile is uniform");
        accepts_form(table, "profile", ResidualForm::membrane, component);
        residual.membrane += residual.scale * fracture::weld_profiles()[index].coefficients[0];
        component.names.assumptions.push_back(
            fmt::format("The residual stress {} is uniform, at {} times its scale.", *name,
                        fracture::weld_profiles()[index].coefficients[0]));
        return;
    }
    if (!accepts_form(table, "profile", ResidualForm::any, component)) {
        return;
    }
    const bool mirrored = mirror.value_or(*name != t_joint && component.names.side == "outer");
    if (*name == t_joint) {
        const double thickness = table.nominal(component.geometry->facts().thickness);
        residual.tabulated.push_back(
            {fracture::TabulatedProfile(fracture::t_joint_profile(thickness, mirrored)), residual.scale,
             true});
    } else {
        add_upper_bound(fracture::weld_profiles()[index].polynomial(mirrored), table.has("polynomial"),
                        residual);
    }
    const std::string_view face = *name == t_joint
                                      ? (mirrored ? "away from the weld" : "of the weld's toe")
                                      : (mirrored ? "of the last pass" : "opposite the last pass");
    component.names.assumptions.push_back(
        fmt::format("The residual stress follows the upper-bound profile {}, with the crack on the face {}. "
                    "Where its K is below 0, it counts as 0.",
                    *name, face));
}

/// Says whether the measurements reach as deep as the crack.
void describe_measured_profile(const Table& table, const std::vector<ProfilePoint>& points, double wall,
                               Component& component) {
    const numerics::Expr centre = component.geometry->facts().centre_depth.value_or(
        component.geometry->facts().ellipse_quarters == 4 ? wall / 2 : 0);
    const double deepest = table.nominal(centre + largest_size(component)) / wall;
    const double depth =
        std::clamp(table.nominal(centre + component.crack.size) / wall, 0.0, std::max(deepest, 0.0));
    if (points.back().z < deepest || points.front().z > 0) {
        const std::string held = fmt::format(
            "The residual stress was measured from z = {:.3g} to {:.3g}, and is held level outside that.",
            points.front().z, points.back().z);
        component.names.assumptions.push_back(held);
        if (points.back().z < depth || points.front().z > 0.25 * depth) {
            table.warn("file", codes::profile_fit,
                       fmt::format("{} The nominal crack spans z = 0 to {:.3g}.", held, depth));
        }
    }
}

void read_measured_profile(const Table& table, Component& component) {
    if (!table.has("file")) {
        table.unused("factor", "it multiplies a measured profile, and there is no file");
        table.unused("unit", "it is that of a measured profile, and there is no file");
        return;
    }
    const std::optional<text::DataTable> file = table.data_file("file");
    const numerics::Expr factor = table.input("factor", text::Dimension::none).value_or(1);
    const std::string unit = table.text("unit").value_or("");
    // After a fault the wall may be a placeholder, against which any depth would look wrong.
    if (!accepts_form(table, "file", ResidualForm::any, component) || !file || table.error_count() > 0) {
        return;
    }
    try {
        const double wall = table.nominal(component.geometry->facts().wall());
        const std::vector<ProfilePoint> points = profile_in(*file, wall, unit);
        component.service.secondary.tabulated.push_back({fracture::TabulatedProfile(points), factor});
        describe_measured_profile(table, points, wall, component);
    } catch (const InputError& fault) {
        table.error("file", fault.what());
    }
}

}  // namespace

void read_residual_stress(const Table& table, Component& component) {
    fracture::ResidualStress& residual = component.service.secondary;
    if (const auto membrane = table.input("membrane", text::Dimension::stress)) {
        accepts_form(table, "membrane", ResidualForm::membrane, component);
        residual.membrane = *membrane;
    }
    if (const auto bending = table.input("bending", text::Dimension::stress)) {
        accepts_form(table, "bending", ResidualForm::linear, component);
        residual.bending = *bending;
    }
    if (table.has("polynomial") || table.has("profile")) {
        residual.scale = table.input("scale", text::Dimension::stress, Need::required).value_or(0);
    } else {
        table.unused("scale", "it multiplies a polynomial or a named profile, and there is neither");
    }
    read_residual_polynomial(table, component);
    read_weld_profile(table, component);
    read_measured_profile(table, component);
}

}  // namespace flawcast::study
