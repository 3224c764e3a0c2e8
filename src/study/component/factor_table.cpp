#include "study/component/factor_table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// The load whose factors a column holds. The only factor of a table is that of the membrane stress.
const fracture::LoadKind& load_of_column(const text::DataTable& file, std::size_t column) {
    const std::string& name = file.columns()[column].name;
    const auto named = [](std::string_view key) {
        return std::find_if(fracture::load_kinds.begin(), fracture::load_kinds.end(), [&](const auto& kind) {
            return text::same_name(kind.key, key) || text::same_name(kind.key, std::string(key) + "_stress");
        });
    };
    if (named(name) != fracture::load_kinds.end()) {
        return *named(name);
    }
    // The heading of a lone column is free, but one that speaks of another load is not that of a membrane
    // stress.
    for (const auto& [word, load] :
         {std::pair{"bend", "bending"}, {"moment", "moment"}, {"pressure", "pressure"}, {"force", "force"}}) {
        if (file.columns()[column].mentions({word})) {
            return *named(load);
        }
    }
    if (file.columns()[column].is_called({"yb", "fb"})) {
        return *named("bending");
    }
    if (file.columns().size() == 2 || file.columns()[column].mentions({"membrane", "tension"}) ||
        text::same_name(name, "factor") || text::same_name(name, "y")) {
        return *named("membrane");
    }
    throw InputError(
        fmt::format("{} has the unknown column {}; {}", text::printable(file.name()), text::in_quotes(name),
                    text::suggestion(name, {"size", "membrane", "bending", "force", "moment", "pressure"})));
}

fracture::FactorTable::Column read_factor_column(const text::DataTable& file, std::size_t column) {
    fracture::FactorTable::Column read{load_of_column(file, column), {}};
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        read.factors.push_back(file.quantity(row, column, text::Dimension::none));
    }
    return read;
}

fracture::FactorTable factors_in(const text::DataTable& file, std::string_view unit) {
    if (file.row_count() < 2 || file.columns().size() < 2) {
        throw InputError(
            fmt::format("{} needs two or more rows, with a column of sizes and one of factors, headed as "
                        "in \"size [mm], membrane\"",
                        text::printable(file.name())));
    }
    const std::size_t size_column = file.find_column("size").value_or(file.find_column("a").value_or(0));
    const text::Column& sizes = file.columns()[size_column];
    if (sizes.is_called({"aw", "at", "ab", "ar", "2aw"}) && sizes.name.find('/') != std::string::npos) {
        throw InputError(file.column_place(size_column) +
                         ": this is a ratio; give the sizes themselves, with their unit");
    }
    fracture::FactorTable table;
    for (std::size_t row = 0; row < file.row_count(); ++row) {
        const double size =
            sizes.share_of_size() * file.quantity(row, size_column, text::Dimension::length, unit);
        if (size < 0 || (row > 0 && size <= table.sizes.back())) {
            throw InputError(
                fmt::format("{}: found {}; sizes must not be negative, and must rise from row to row",
                            file.place(row, size_column), text::in_quotes(file.cell(row, size_column))));
        }
        table.sizes.push_back(size);
    }
    for (std::size_t column = 0; column < file.columns().size(); ++column) {
        if (column == size_column || file.is_used(column)) {
            continue;
        }
        fracture::FactorTable::Column read = read_factor_column(file, column);
        if (std::any_of(table.columns.begin(), table.columns.end(),
                        [&](const auto& each) { return each.load.key == read.load.key; })) {
            throw InputError(fmt::format("{} has two columns for {}; keep one", text::printable(file.name()),
                                         read.load.key));
        }
        table.columns.push_back(std::move(read));
    }
    return table;
}

}  // namespace

std::optional<fracture::FactorTable> read_factor_table(const Table& geometry) {
    const std::optional<text::DataTable> file = geometry.data_file("file", Need::required);
    const std::string unit = geometry.text("unit").value_or("");
    try {
        if (!file) {
            return std::nullopt;
        }
        fracture::FactorTable table = factors_in(*file, unit);
        geometry.explain("file", fmt::format("{}: {} sizes, from {} to {}", file->name(), table.sizes.size(),
                                             geometry.shown(table.sizes.front(), text::Dimension::length),
                                             geometry.shown(table.sizes.back(), text::Dimension::length)));
        return table;
    } catch (const InputError& fault) {
        geometry.error("file", fault.what());
        return std::nullopt;
    }
}

}  // namespace flawcast::study
