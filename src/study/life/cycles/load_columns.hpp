// Which columns of a histogram or of a record hold which loads.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "fracture/component.hpp"
#include "fracture/growth/rate.hpp"
#include "study/reader/table.hpp"

namespace flawcast::study {

/// The headings that the key `columns` gives, by the key of a load or by `other`, such as "count" or "time".
using ColumnNames = std::map<std::string, std::string>;

ColumnNames read_column_names(const Table& block, std::string_view other);

/// "force, pressure, ...", for messages.
std::string load_keys();

struct LoadColumn {
    const fracture::LoadKind* load = nullptr;
    std::size_t column = 0;
};

/// The one column of loads: as `names` has it, or else by the usual headings. It counts as used from here on.
/// Throws InputError.
LoadColumn load_column(const text::DataTable& file, const ColumnNames& names);

/// The load of that key, which a file holds. The component may be null. Throws InputError, beginning with
/// `place`, if its geometry does not take that load.
const fracture::LoadKind& load_taken(std::string_view key, const std::string& place,
                                     const fracture::Component* component);

/// A block of cycles from a data file: a unit range of one load, at the file's levels.
struct FileBlock {
    fracture::CycleBlock block;
    /// If the file, with any `duration`, tells it.
    std::optional<double> cycles_per_year;
    /// False after a fault, which leaves open whether the block needs a rate.
    bool is_sound = false;
};

}  // namespace flawcast::study
