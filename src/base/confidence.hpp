#pragma once

namespace flawcast {

/// The two-sided 95 % point of the standard normal distribution.
inline constexpr double z_95 = 1.959963984540054;

}  // namespace flawcast
