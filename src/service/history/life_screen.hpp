// The formulas that let plain counting pass over the ordinary histories of a life: those of a crack that
// follows its tabulated path to the end with ample margins, and raises no validity flag.
#pragma once

#include "service/history/history_programs.hpp"

namespace flawcast::service {

/// Gives nothing unless growth separates, and every event can say what it does to such a crack.
std::optional<model::Screen> screen_of(const HistoryPrograms& programs);

}  // namespace flawcast::service
