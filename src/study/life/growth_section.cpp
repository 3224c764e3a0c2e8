#include "study/life/growth_section.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "results/names/component.hpp"
#include "results/names/life.hpp"
#include "study/inputs/affine_form.hpp"
#include "study/life/rate_file.hpp"
#include "text/limits.hpp"

namespace flawcast::study {
namespace {

using numerics::Expr;
using text::Dimension;

class LawTable : public fracture::LawInputs {
public:
    LawTable(Table table, fracture::Growth& growth) : table_(std::move(table)), growth_(growth) {}

    bool has(std::string_view key) const override { return table_.has(key); }

    Expr positive(std::string_view key, Dimension dimension) override {
        return held_at_zero(
            table_, key, table_.input(key, dimension, Need::required, Sign::positive).value_or(1), growth_);
    }

    Expr non_negative(std::string_view key, Dimension dimension, double otherwise) override {
        const auto value = table_.input(key, dimension, Need::optional, Sign::non_negative);
        return held_at_zero(table_, key, value.value_or(otherwise), growth_);
    }

    Expr share(std::string_view key, double otherwise) override {
        const Expr value = non_negative(key, Dimension::none, otherwise);
        if (table_.nominal(value) > 1) {
            table_.error(key, fmt::format("found {:g}; give a number from 0 to 1", table_.nominal(value)));
        }
        return min(value, 1);
    }

    Expr temperature(std::string_view key) override {
        Expr value = table_.input(key, Dimension::temperature, Need::required).value_or(20);
        if (table_.nominal(value) <= -fracture::zero_celsius) {
            table_.error(key, "is not above absolute zero");
        }
        return value;
    }

    Expr lognormal(std::string_view key, double median, double log_sd) override {
        Expr value =
            table_.add_variable({table_.path_of(key), "1", random::lognormal(std::log(median), log_sd)});
        table_.add_input(
            key, Dimension::none, value,
            fmt::format("lognormal, median {:g}, log_sd {:.4g}, from the preset", median, log_sd));
        return value;
    }

    void derived(std::string_view key, const Expr& value, const std::string& description) override {
        table_.add_input(key, Dimension::none, value, description);
    }

    void explain(std::string_view key, const std::string& words) override { table_.explain(key, words); }
    void unused(std::string_view key, const std::string& reason) override { table_.unused(key, reason); }

    std::size_t choice(std::string_view key, const std::vector<std::string_view>& names,
                       std::optional<std::size_t> otherwise) override {
        const auto name = table_.choice(key, names, otherwise ? Need::optional : Need::required);
        return name ? std::find(names.begin(), names.end(), *name) - names.begin() : otherwise.value_or(0);
    }

    fracture::LawUnits units(Dimension rate) override {
        const auto factor = [&](std::string_view key, Dimension dimension) {
            return table_.unit(key, dimension, Need::required).value_or(text::Conversion{}).factor;
        };
        return {factor("rate_unit", rate), factor("k_unit", Dimension::stress_intensity)};
    }

    std::vector<fracture::RatePoint> rate_table() override {
        const std::string rate_unit = table_.text("rate_unit").value_or("");
        const std::string k_unit = table_.text("k_unit").value_or("");
        try {
            if (const auto file = table_.data_file("file", Need::required)) {
                return rates_in(*file, rate_unit, k_unit);
            }
        } catch (const InputError& fault) {
            table_.error("file", fault.what());
        }
        return {{1, 1}, {2, 1}};
    }

private:
    Table table_;
    fracture::Growth& growth_;
};

/// Metals lie well inside these bounds, and a slip between m and mm, or MPa*m^0.5 and N/mm^1.5, outside them.
void warn_of_absurd_rate(const Table& table, const fracture::GrowthLaw& law) {
    const bool is_fatigue = static_cast<bool>(law.per_cycle);
    const double k = is_fatigue ? 10 : table.nominal(law.threshold) + 20;
    const double rate = table.nominal(is_fatigue ? law.per_cycle({k, k / 0.9}) : law.per_year(k));
    const auto [least, most] = is_fatigue ? std::pair(5e-8, 3e-3) : std::pair(1e-5, 1e5);
    if (rate < least || (rate > most && rate < infinity)) {
        table.warn(
            table.has("coefficient") ? "coefficient" : "", codes::growth_rate,
            fmt::format("gives {:.2g} mm/{} at a {}K of {:g} MPa*m^0.5, where metals lie between {:g} and "
                        "{:g}. Check that rate_unit and k_unit are the units of the fit",
                        rate, is_fatigue ? "cycle" : "year", is_fatigue ? "range of " : "", k, least, most));
    }
}

}  // namespace

Expr held_at_zero(const Table& table, std::string_view key, const Expr& value, fracture::Growth& growth) {
    const auto form = affine_form(value, table.variables());
    if (value.is_constant() ||
        (form && form->slope > 0 &&
         table.variables()[form->variable].distribution.cdf(-form->intercept / form->slope) == 0)) {
        return value;
    }
    growth.nonphysical = either(growth.nonphysical, value < 0);
    growth.nonphysical_keys.push_back(table.path_of(key));
    return max(value, 0);
}

bool read_growth_laws(const Table& root, fracture::Growth& growth) {
    std::vector<std::string_view> names;
    for (const fracture::LawKind& kind : fracture::growth_laws()) {
        names.push_back(kind.name);
    }
    const std::vector<Table> tables = root.tables("growth");
    if (tables.size() > limits::growth_laws) {
        root.toml("growth");
        root.error("growth",
                   fmt::format("there are more than {} laws, which is the limit", limits::growth_laws));
        return false;
    }
    for (const Table& table : tables) {
        const std::size_t faults = table.error_count();
        const auto name = table.choice("law", names, Need::required);
        if (!name) {
            table.skip_rest();
            continue;
        }
        LawTable inputs(table, growth);
        const auto kind = std::find(names.begin(), names.end(), *name) - names.begin();
        fracture::GrowthLaw law = fracture::growth_laws()[kind].make(inputs);
        if (table.error_count() == faults) {
            warn_of_absurd_rate(table, law);
        }
        law.factor = inputs.non_negative("factor", Dimension::none, 1);
        growth.laws.push_back(std::move(law));
    }
    return growth.laws.size() == tables.size();
}

void warn_of_strong_steel(const Table& root, const fracture::Material& material,
                          const fracture::Growth& growth) {
    const double yield = root.nominal(material.yield_strength.value_or(0));
    const double tensile = std::max(yield, root.nominal(material.tensile_strength.value_or(0)));
    for (const fracture::GrowthLaw& law : growth.laws) {
        if (const bool by_yield = yield > law.highest_yield_strength;
            by_yield || tensile > law.highest_tensile_strength) {
            root.warn(
                "growth", codes::law_range,
                fmt::format("the law is meant for steels with a {} strength up to about {}, and a stronger "
                            "one may crack far faster. Give rates measured on this steel, as law = \"table\"",
                            by_yield ? "yield" : "tensile",
                            root.shown(by_yield ? law.highest_yield_strength : law.highest_tensile_strength,
                                       Dimension::stress)));
        }
    }
}

void warn_of_independent_stages(const Table& root, const random::InputSpace& space,
                                const fracture::Growth& growth) {
    for (const fracture::GrowthLaw& law : growth.laws) {
        if (!law.stages_independent_by_default) {
            continue;
        }
        const std::vector<std::size_t> stages =
            slots_of(law.lines.front().coefficient * law.lines.back().coefficient);
        const auto joins_them = [&](const random::Correlation& pair) {
            return std::ranges::count(stages, pair.first) > 0 && std::ranges::count(stages, pair.second) > 0;
        };
        if (std::ranges::none_of(space.correlations(), joins_them)) {
            root.warn("growth", codes::independent_stages,
                      "the two stages scatter independently and the slower holds, so pf may be several times "
                      "lower than if a fast steel is fast in both. Give scatter = \"shared\", or "
                      "\"independent\" to keep this");
        }
    }
}

}  // namespace flawcast::study
