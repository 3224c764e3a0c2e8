// A register's CSV file: which column is which, and its cells as the values of study keys.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/reader/table.hpp"

namespace flawcast::study {

struct RegisterColumns {
    std::size_t id = 0;
    std::optional<std::size_t> consequence;
    /// The study keys, a table before the keys inside it, and the column of each.
    std::vector<std::string> keys;
    std::vector<std::size_t> of_key;
};

/// `ignored` names the columns that hold notes. Throws InputError.
RegisterColumns register_columns(const text::DataTable& file, const std::vector<std::string>& ignored,
                                 Reader& reader);

/// As an Override takes it, with the header's unit if it has none of its own. Throws InputError.
std::string register_value(const text::DataTable& file, std::size_t row, std::size_t column);

}  // namespace flawcast::study
