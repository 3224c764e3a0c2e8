#include "fit/growth/paris_curve.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <boost/math/tools/minima.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>

#include "base/contract.hpp"

namespace flawcast::fit {
namespace {

/// Of the classical Runge-Kutta rule, in ln a. Even over a hundredfold growth the error is under 1e-5.
constexpr std::size_t curve_steps = 64;

/// C times the cycles so far, and the half-length c.
using CurveState = std::array<double, 2>;

}  // namespace

ParisCurve::ParisCurve(SpecimenDrive& drive, double exponent, double first, double last)
    : first_(first), step_(std::log(last / first) / curve_steps) {
    // The variable of integration is the number of steps in ln a.
    const auto derivative = [&](const CurveState& state, CurveState& slope, double steps) {
        const double size = first * std::exp(steps * step_);
        const GrowthRates rates = drive.rates(size, state[1], exponent);
        in_range_ = in_range_ && rates.in_range;
        slope = {step_ * size / rates.size, step_ * size * rates.half_length / rates.size};
    };
    boost::numeric::odeint::runge_kutta4_classic<CurveState> stepper;
    CurveState state{0, drive.half_length_at(first)};
    for (std::size_t i = 0; i <= curve_steps; ++i) {
        CurveState slope{};
        derivative(state, slope, static_cast<double>(i));
        values_.push_back(state[0]);
        slopes_.push_back(slope[0]);
        if (i < curve_steps) {
            stepper.do_step(derivative, state, slope, static_cast<double>(i), 1.0);
        }
    }
}

double ParisCurve::at(double size) const {
    const double steps = std::log(size / first_) / step_;
    const double inside = std::clamp(steps, 0.0, static_cast<double>(curve_steps));
    const std::size_t i = std::min(static_cast<std::size_t>(inside), curve_steps - 1);
    FLAWCAST_EXPECT(i + 1 < values_.size());
    // This is Hermite's cubic between the steps, and a straight line past the ends.
    const double t = inside - static_cast<double>(i);
    const double rise = values_[i + 1] - values_[i];
    const double bow = (1 - t) * (slopes_[i] - rise) - t * (slopes_[i + 1] - rise);
    return values_[i] + t * (rise + (1 - t) * bow) + (steps - inside) * slopes_[steps < 0 ? i : i + 1];
}

SpecimenFit fit_coefficient(SpecimenDrive& drive, const Specimen& specimen, double exponent) {
    const Reading& first = specimen.readings.front();
    const Reading& last = specimen.readings.back();
    const ParisCurve curve(drive, exponent, first.size, last.size);
    const double whole = curve.at(last.size);
    double squares = 0;
    for (const Reading& reading : specimen.readings) {
        const double error =
            curve.at(reading.size) / whole - (reading.cycles - first.cycles) / specimen.life();
        squares += error * error;
    }
    return {std::log(whole / specimen.life()), exponent,
            std::sqrt(squares / static_cast<double>(specimen.readings.size())), curve.in_range()};
}

SpecimenFit fit_specimen(SpecimenDrive& drive, const Specimen& specimen) {
    const auto squared_misfit = [&](double exponent) {
        const double misfit = fit_coefficient(drive, specimen, exponent).misfit;
        return misfit * misfit;
    };
    const auto best =
        boost::math::tools::brent_find_minima(squared_misfit, lowest_exponent, highest_exponent, 24);
    return fit_coefficient(drive, specimen, best.first);
}

}  // namespace flawcast::fit
