// A study of a test specimen, which a fit of crack growth needs only for its geometry and its cycles.
#pragma once

#include "study/study.hpp"

namespace flawcast::study {

/// It may lack a size, a toughness, a service life and the rate of a lone block of cycles; placeholders then
/// stand for them. Its growth law, if it has one, is left unread. Throws InputError.
Study read_specimen(const Source& source);

}  // namespace flawcast::study
