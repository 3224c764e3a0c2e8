#include "study/component/curve_conditions.hpp"

#include <fmt/format.h>

#include "results/names/transient.hpp"
#include "study/transient/transient_section.hpp"

namespace flawcast::study {

std::string nominal_words(const Table& table, const numerics::Expr& value, text::Dimension dimension) {
    return (value.is_constant() ? "" : "a median of ") + table.described(table.nominal(value), dimension);
}

CurveConditions::CurveConditions(const Table& root, fracture::Component& component)
    : table_(root.table("material.toughness")),
      follows_event_(root.has("transient") && !table_.has("temperature")) {
    temperature = follows_event_
                      ? coldest_tip(root, component)
                      : table_.input("temperature", text::Dimension::temperature, Need::required).value_or(0);
    if (table_.has("irradiation")) {
        read_irradiation(table_.table("irradiation"), component);
    }
}

void CurveConditions::read_irradiation(const Table& table, fracture::Component& component) {
    using text::Dimension;
    const auto read = [&](std::string_view key, Dimension dimension, Need need) {
        return table.input(key, dimension, need, Sign::non_negative).value_or(0);
    };
    fracture::Irradiation irradiation{
        read("chemistry_factor", Dimension::temperature_difference, Need::required),
        read("fluence", Dimension::none, Need::required),
        read("attenuation", Dimension::per_length, Need::optional)};
    if (component.geometry && component.geometry->facts().bore.value_or(fracture::Bore{}).crack_is_outer) {
        irradiation.dry_face = component.geometry->facts().thickness;
    }
    if (!table.has("attenuation")) {
        table.explain("attenuation", "none, by default: the whole wall has the wetted face's fluence");
    }
    // Fluences are often quoted in units of 1e19 n/cm^2, or per square metre.
    if (const double fluence = table.nominal(irradiation.fluence);
        fluence > 0 && (fluence < 1e14 || fluence > 1e21)) {
        table.warn("fluence", codes::unlikely_property,
                   fmt::format("found {:g}, but a reactor vessel's is between 1e16 and 1e21. Give it in "
                               "n/cm^2, in full, as in 3e19",
                               fluence));
    }
    component.names.assumptions.emplace_back(
        "Irradiation raises the transition temperature by CF f^(0.28 - 0.10 log10 f), with no margin added.");
    irradiation_ = irradiation;
}

fracture::Toughness CurveConditions::applied_to(const fracture::Toughness& fresh) const {
    return irradiation_ ? irradiation_->embrittled(fresh, temperature) : fresh;
}

std::string CurveConditions::words() const {
    const std::string raised =
        irradiation_
            ? fmt::format("raised by {} at the wetted face, ",
                          table_.shown(table_.nominal(shift()), text::Dimension::temperature_difference))
            : "";
    return raised + (follows_event_
                         ? fmt::format("at each point's temperature (listed at the coldest tip, {})",
                                       table_.shown(temperature.value(), text::Dimension::temperature))
                         : "at " + nominal_words(table_, temperature, text::Dimension::temperature));
}

}  // namespace flawcast::study
