// Which column of a register's file is which: by its heading, or as [register.columns] says.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "study/reader/table.hpp"

namespace flawcast::study {

struct RegisterColumn {
    std::size_t index = 0;
    /// For bare numbers under a heading that has no unit in brackets.
    std::string unit;
    /// A vendor's codes, each with what it stands for.
    std::vector<std::pair<std::string, std::string>> codes;

    // These throw InputError, as for an unknown code.
    /// What the cell's code stands for; nothing if the column has no codes, or the cell is empty and that is
    /// none.
    std::optional<std::string> decoded(const text::DataTable& file, std::size_t row) const;
    /// As an Override takes it.
    std::string value(const text::DataTable& file, std::size_t row) const;
};

struct RegisterColumns {
    RegisterColumn id;
    std::optional<RegisterColumn> consequence;
    std::optional<RegisterColumn> position;
    std::optional<RegisterColumn> group;
    std::optional<RegisterColumn> count;
    /// The study keys, a table before the keys inside it, and the column of each.
    std::vector<std::string> keys;
    std::vector<RegisterColumn> of_key;
    std::vector<std::size_t> notes;
    /// True if the study has [register.columns].
    bool is_mapped = false;
};

/// `section` is [register]. The columns that its `ignore` names are already marked as used in the file.
/// Nothing after a fault, which is recorded.
std::optional<RegisterColumns> register_columns(const Table& section, const text::DataTable& file);

}  // namespace flawcast::study
