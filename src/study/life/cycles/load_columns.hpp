// Which columns of a histogram or of a record hold which loads.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fracture/component.hpp"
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

/// The one column of loads: as `names` has it, or else by the usual headings. The component may be null.
/// Throws InputError, beginning with `file`.
LoadColumn load_column(const std::vector<text::Column>& columns, const std::string& file,
                       const ColumnNames& names, const fracture::Component* component);

/// The column of that name. Throws InputError, beginning with `file`, if there is none.
std::size_t named_column(const std::vector<text::Column>& columns, const std::string& file,
                         const std::string& name);

}  // namespace flawcast::study
