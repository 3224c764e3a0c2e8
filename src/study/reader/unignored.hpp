// Several sections may share a data file, and with it the account of which columns were used.
#pragma once

#include <string>

#include "study/reader/table.hpp"
#include "text/tables/data_table.hpp"

namespace flawcast::study {

/// The file as one section finds its columns in it: only that section's own `ignore` rules a column out.
inline text::DataTable unignored(const Table& section, const text::DataTable& file) {
    text::DataTable own = file.unread();
    for (const std::string& name : section.texts("ignore")) {
        own.pass_over(own.column(name));
    }
    return own;
}

}  // namespace flawcast::study
