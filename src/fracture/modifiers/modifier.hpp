// What a joint or a detail does to the K and the reference stress of a plain geometry. A new modifier is one
// file in modifiers/, with the function that reads its keys, and an entry in the table in modifier.cpp.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "fracture/geometries/geometry.hpp"

namespace flawcast::fracture {

class Modifier {
public:
    /// A plain number that `assess` gives under `magnification/`.
    struct Factor {
        std::string_view name;
        Expr value;
    };

    virtual ~Modifier() = default;

    virtual void modify(FrontPoint& point, const Crack& crack) const = 0;
    /// The loads that the reference stress is to take in place of these.
    virtual Loads collapse_loads(const Loads& loads) const { return loads; }
    /// True if it acts on the whole wall, and so stays when the crack has broken through.
    virtual bool spans_the_wall() const = 0;

    virtual std::vector<Factor> factors(const Crack& crack) const = 0;
    /// What a reader of the results must know of it.
    virtual std::string assumption() const = 0;
};

/// Where a modifier finds its keys, within its own section of the study.
class ModifierInputs {
public:
    virtual ~ModifierInputs() = default;

    /// Nothing if the key is absent, or faulty. The median must not be below `least`; a draw may be.
    virtual std::optional<Expr> number(std::string_view key, text::Dimension dimension, double least) = 0;
    /// Records a fault at a key. The message says why, and what would be right.
    virtual void refuse(std::string_view key, const std::string& message) = 0;
    virtual std::string_view geometry_name() const = 0;
};

/// Gives null if the study has none of the modifier's keys, or after a fault.
using ModifierReader = std::shared_ptr<const Modifier>(ModifierInputs&, const Geometry&);

struct ModifierKind {
    /// The table of the study file that holds its keys.
    std::string_view section;
    ModifierReader* read;
};

/// In the order in which they apply.
std::span<const ModifierKind> modifier_kinds();

}  // namespace flawcast::fracture
