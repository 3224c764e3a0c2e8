// Each kind of picture, as an <svg> element.
#pragma once

#include <string>

#include "report/content/section.hpp"

namespace flawcast::report {

std::string svg_plot(const Plot& plot, double width);
std::string svg_bars(const Bars& chart, double width);
std::string svg_risk_matrix(const RiskMatrix& matrix);
/// Empty for a name that has no drawing: none is better than that of another geometry.
std::string svg_sketch(const Sketch& sketch);

}  // namespace flawcast::report
