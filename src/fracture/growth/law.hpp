// Laws of crack growth, as functions of K in MPa*m^0.5. A new law is one file, and one line in the table in
// law.cpp.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/estimate.hpp"
#include "fracture/loading/loads.hpp"

namespace flawcast::fracture {

/// One cycle of K at a point of the front. A law is asked only where both numbers are above 0.
struct Cycle {
    Expr range;
    Expr peak;
    /// The range is also `scale` times exp(`log_factor`). The cycles of a block have one scale, so a power of
    /// it is worked out once for them all.
    Expr scale = range;
    Expr log_factor = 0;

    Expr range_to(const Expr& exponent) const { return exp(exponent * log_factor) * pow(scale, exponent); }
    Expr log_range() const { return log(scale) + log_factor; }
    /// R, the least K over the peak.
    Expr ratio() const { return 1 - range / peak; }
};

class LawInputs;

/// The units in which a law's constants were fitted, each in the fixed unit.
struct LawUnits {
    double rate = 1;
    double k = 1;
};

/// coefficient K^exponent. The units are applied to each draw, so the exponent may be random.
struct PowerLaw {
    Expr coefficient;
    Expr exponent;
    LawUnits units;

    /// From the keys `coefficient`, `exponent`, `rate_unit` and `k_unit` of a law per cycle.
    static PowerLaw read(LawInputs& inputs);

    Expr operator()(const Expr& k) const;
    /// Of the cycle's range.
    Expr of(const Cycle& cycle) const { return exp(exponent * cycle.log_factor) * (*this)(cycle.scale); }
};

/// A rate that is a power of the range times a function of the peak.
struct SeparatedLaw {
    PowerLaw of_range;
    std::function<Expr(const Expr& peak)> of_peak;

    Expr operator()(const Cycle& cycle) const { return of_range.of(cycle) * of_peak(cycle.peak); }
};

struct RatePoint {
    double range = 0;
    double rate = 0;

    bool operator==(const RatePoint&) const = default;
};

/// Of a range of K, held within bounds that no crack comes near, so that it is finite.
inline Expr bounded_log(const Expr& range) { return log(clamp(range, 1e-30, 1e30)); }

/// On logarithmic axes.
double slope_between(const RatePoint& a, const RatePoint& b);

/// A law has one of the two rates.
struct GrowthLaw {
    /// In mm per cycle, above the threshold.
    std::function<Expr(const Cycle&)> per_cycle;
    /// In mm per year under a sustained K above the threshold.
    std::function<Expr(const Expr& k)> per_year;

    /// No growth for a range, or a sustained K, up to this.
    Expr threshold = 0;
    /// Multiplies the rate.
    Expr factor = 1;
    /// What a reader of the results must know of it, if anything.
    std::string assumption;
    /// The law was fitted to steels up to these strengths, in MPa.
    double highest_yield_strength = infinity;
    double highest_tensile_strength = infinity;
    /// The coefficients of its two `lines` scatter independently, though the study did not ask for that.
    bool stages_independent_by_default = false;

    // What the mean over a spectrum needs to know.
    /// Of ln(rate) against ln(range). The default suits any metal, and is not read if there are `lines`.
    Expr steepest_slope = 10;
    /// If the rate is the lowest of one or two lines in the range alone: those.
    std::vector<PowerLaw> lines;
    /// The one range at which the slope changes.
    std::optional<Expr> knee;
    /// If the rate is a table against the range alone: its points.
    std::vector<RatePoint> points;
    /// If there are several: the ranges at which the slope changes, among cycles whose peak is base + rise *
    /// range.
    std::function<std::vector<Expr>(const Expr& base, const Expr& rise)> knees;
    /// The rate becomes infinite at a finite K.
    bool has_instability = false;
    /// If the rate has that form: its parts.
    std::optional<SeparatedLaw> separated;
};

/// Where a law finds its constants. After a fault, which the implementation records, it gets a placeholder.
class LawInputs {
public:
    virtual ~LawInputs() = default;

    virtual bool has(std::string_view key) const = 0;
    /// Required, and above 0. A draw below 0 is taken as 0, and reported.
    virtual Expr positive(std::string_view key, text::Dimension dimension) = 0;
    /// The same for an optional constant that may be 0.
    virtual Expr non_negative(std::string_view key, text::Dimension dimension, double otherwise) = 0;
    /// An optional number from 0 to 1.
    virtual Expr share(std::string_view key, double otherwise) = 0;
    virtual Expr temperature(std::string_view key) = 0;
    /// A dimensionless lognormal input that the law supplies itself.
    virtual Expr lognormal(std::string_view key, double median, double log_sd) = 0;
    /// Lists among the inputs a plain number that the law works out from others.
    virtual void derived(std::string_view key, const Expr& value, const std::string& description) = 0;
    /// Says what a key, such as a preset, stands for.
    virtual void explain(std::string_view key, const std::string& words) = 0;
    /// Accepts a key that has no effect, with a warning that gives this reason.
    virtual void unused(std::string_view key, const std::string& reason) = 0;
    /// The position in `names`; the key is required unless there is an `otherwise`.
    virtual std::size_t choice(std::string_view key, const std::vector<std::string_view>& names,
                               std::optional<std::size_t> otherwise) = 0;
    /// From rate_unit and k_unit, which are both required.
    virtual LawUnits units(text::Dimension rate) = 0;
    /// At least two points, in the fixed units, with ranges rising and all numbers above 0.
    virtual std::vector<RatePoint> rate_table() = 0;
};

struct LawKind {
    std::string_view name;
    GrowthLaw (*make)(LawInputs&);
};

std::span<const LawKind> growth_laws();

GrowthLaw paris_law(LawInputs& inputs);
GrowthLaw walker_law(LawInputs& inputs);
GrowthLaw forman_law(LawInputs& inputs);
GrowthLaw two_stage_law(LawInputs& inputs);
GrowthLaw hydrogen_law(LawInputs& inputs);
GrowthLaw tabulated_law(LawInputs& inputs);
GrowthLaw stress_corrosion_law(LawInputs& inputs);

/// A plain number that must be given, and may be 0.
Expr read_required_non_negative(LawInputs& inputs, std::string_view key);
/// From the key `threshold`.
Expr read_threshold(LawInputs& inputs, double otherwise = 0);

inline constexpr double gas_constant = 8.314;  // J/(mol K)
inline constexpr double zero_celsius = 273.15;

}  // namespace flawcast::fracture
