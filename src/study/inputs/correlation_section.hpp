#pragma once

#include "random/input_space.hpp"
#include "study/reader/reader.hpp"

namespace flawcast::study {

/// The study's variables, joined as [[correlations]] says. Call it once every input has been read.
random::InputSpace read_input_space(Reader& reader);

}  // namespace flawcast::study
