#pragma once

#include "fracture/growth/rate.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Reads one [growth] table or several, into the laws of `growth`. False if some law is unknown.
bool read_growth_laws(const Table& root, fracture::Growth& growth);

/// An input that has no meaning below 0. A draw below 0 is taken as 0, and marks the growth as nonphysical.
numerics::Expr held_at_zero(const Table& table, std::string_view key, const numerics::Expr& value,
                            fracture::Growth& growth);

/// Warns of a steel that is stronger than those to which a law was fitted.
void warn_of_strong_steel(const Table& root, const fracture::Material& material,
                          const fracture::Growth& growth);

/// Warns of a preset whose two stages scatter independently, unless the study has chosen that or correlates
/// them.
void warn_of_independent_stages(const Table& root, const random::InputSpace& space,
                                const fracture::Growth& growth);

}  // namespace flawcast::study
