// The primary loads. They add, and a positive one opens the crack.
#pragma once

#include <array>
#include <string_view>

#include "numerics/expr.hpp"
#include "text/units.hpp"

namespace flawcast::fracture {

using numerics::Expr;

/// In kN, MPa and kN*m. An absent load is the constant 0.
struct Loads {
    Expr force;
    Expr pressure;
    Expr moment;
    Expr membrane_stress;
    Expr bending_stress;
};

/// One member of Loads, for code that goes through them all.
struct LoadKind {
    std::string_view key;
    text::Dimension dimension;
    Expr Loads::*member;
};

inline constexpr std::array<LoadKind, 5> load_kinds{{
    {"force", text::Dimension::force, &Loads::force},
    {"pressure", text::Dimension::stress, &Loads::pressure},
    {"moment", text::Dimension::moment, &Loads::moment},
    {"membrane_stress", text::Dimension::stress, &Loads::membrane_stress},
    {"bending_stress", text::Dimension::stress, &Loads::bending_stress},
}};

const LoadKind& load_kind(Expr Loads::*member);

Loads operator+(const Loads& a, const Loads& b);
Loads operator*(const Expr& factor, const Loads& loads);

/// The effect of the loads, given the effect of one unit of each.
Expr effect_of(const Loads& loads, const Loads& per_unit);

bool is_unloaded(const Loads& loads);

}  // namespace flawcast::fracture
