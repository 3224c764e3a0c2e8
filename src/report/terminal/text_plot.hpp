#pragma once

#include <string>

#include "report/content/plot.hpp"

namespace flawcast::report {

/// The number of bins with which a histogram fills the plot's width.
inline constexpr std::size_t text_plot_columns = 61;

/// A plot in characters, without its bands. Histograms are stacked, each scaled to its own peak.
std::string text_plot(const Plot& plot);

}  // namespace flawcast::report
