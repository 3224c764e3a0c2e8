#pragma once

#include "fracture/growth/rate.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// Reads one [growth] table or several, into the laws of `growth`. False if some law is unknown.
bool read_growth_laws(const Table& root, fracture::Growth& growth);

/// An input that has no meaning below 0. A draw below 0 is taken as 0, and marks the growth as nonphysical.
numerics::Expr held_at_zero(const Table& table, std::string_view key, const numerics::Expr& value,
                            fracture::Growth& growth);

}  // namespace flawcast::study
