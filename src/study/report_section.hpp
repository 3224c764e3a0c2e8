// [report]: the title block of a report that goes to a client.
#pragma once

#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

TitleBlock read_title_block(const Table& report);

}  // namespace flawcast::study
