// The methods, as a study names them.
#pragma once

#include <array>
#include <string_view>

#include "estimate/options.hpp"

namespace flawcast::estimate {

struct NamedMethod {
    Method method;
    std::string_view name;
};

inline constexpr std::array<NamedMethod, 8> methods = {{
    {Method::automatic, "auto"},
    {Method::monte_carlo, "monte-carlo"},
    {Method::latin_hypercube, "latin-hypercube"},
    {Method::sobol, "sobol"},
    {Method::importance, "importance"},
    {Method::subset, "subset"},
    {Method::form, "form"},
    {Method::sorm, "sorm"},
}};

constexpr std::string_view name_of(Method method) {
    for (const NamedMethod& named : methods) {
        if (named.method == method) {
            return named.name;
        }
    }
    return {};
}

/// True for the methods that fit a surface to the limit state, and so have no interval.
constexpr bool is_approximation(Method method) { return method == Method::form || method == Method::sorm; }

}  // namespace flawcast::estimate
