// Modifiers from plain numbers.
#pragma once

#include <map>
#include <stdexcept>

#include "fracture/flaw.hpp"

namespace flawcast::testing {

class WeldKeys final : public fracture::ModifierInputs {
public:
    explicit WeldKeys(std::map<std::string_view, double> values) : values_(std::move(values)) {}

    std::optional<numerics::Expr> number(std::string_view key, text::Dimension /*dimension*/,
                                         double /*least*/) override {
        return values_.contains(key) ? std::optional<numerics::Expr>(values_.at(key)) : std::nullopt;
    }
    void refuse(std::string_view /*key*/, const std::string& message) override {
        throw std::invalid_argument(message);
    }
    std::string_view geometry_name() const override { return "this body"; }

private:
    std::map<std::string_view, double> values_;
};

inline void add_weld(fracture::Flaw& flaw, const std::map<std::string_view, double>& values) {
    WeldKeys keys(values);
    for (const fracture::ModifierKind& kind : fracture::modifier_kinds()) {
        if (auto modifier = kind.read(keys, *flaw.geometry)) {
            flaw.modifiers.push_back(std::move(modifier));
        }
    }
}

}  // namespace flawcast::testing
