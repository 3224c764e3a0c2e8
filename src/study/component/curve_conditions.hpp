// What every toughness curve shares: its temperature, and irradiation.
#pragma once

#include <optional>
#include <string>

#include "fracture/component.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// For the description of a curve: "20 degC", or "a median of 20 degC".
std::string nominal_words(const Table& table, const numerics::Expr& value, text::Dimension dimension);

class CurveConditions {
public:
    /// Reads them from `material.toughness`. Any transient must have been read.
    CurveConditions(const Table& root, fracture::Component& component);

    /// In a transient that gives each point its own, this is the lowest of the nominal tip.
    numerics::Expr temperature;

    /// True if the crack meets other conditions than the curve's own.
    bool vary() const { return follows_event_ || irradiation_.has_value(); }
    /// The rise of the curve's index at the wetted face, in K.
    numerics::Expr shift() const { return irradiation_ ? irradiation_->shift(std::nullopt) : 0; }
    fracture::Toughness applied_to(const fracture::Toughness& fresh) const;
    /// For the description of the input, such as "at -20 degC".
    std::string words() const;

private:
    void read_irradiation(const Table& table, fracture::Component& component);

    Table table_;
    bool follows_event_;
    std::optional<fracture::Irradiation> irradiation_;
};

}  // namespace flawcast::study
