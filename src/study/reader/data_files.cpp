// From the name of a data file in a study to its table, and the account of what was read from it.
#include "flawcast/error.hpp"
#include "study/reader/data_cache.hpp"
#include "study/reader/reader.hpp"
#include "text/file.hpp"
#include "text/limits.hpp"
#include "text/tables/table_file.hpp"

namespace flawcast::study {

const std::string& Reader::kept_text(const std::string& entry, const std::function<std::string()>& make) {
    auto found = source_.files.find(entry);
    if (found == source_.files.end()) {
        found = source_.files.emplace(entry, source_.cache->get("text " + entry, make)).first;
    }
    return found->second;
}

text::DataTable Reader::open_table(const std::string& key, const std::string& name, const std::string& sheet,
                                   text::RowKind kind) {
    const std::string entry = part_of_file(name, sheet);
    if (const auto open = tables_.find(entry); open != tables_.end()) {
        std::vector<text::DataTable>& readings = open->second.readings;
        return readings.emplace_back(readings.front().unread());
    }
    const std::string& content = kept_text(entry, [&] {
        const auto given = source_.tables.find(name);
        return text::table_text(given != source_.tables.end()
                                    ? *given->second
                                    : text::read_file(source_.path_of(name), limits::csv_bytes),
                                text::printable(name), sheet);
    });
    const auto parse = [&] { return text::DataTable(content, text::printable(name), kind); };
    // A register is read only once, and is too large to keep.
    text::DataTable table =
        kind == text::RowKind::components ? parse() : source_.cache->get("table " + entry, parse).unread();
    tables_.emplace(entry, OpenTable{key, {table}});
    return table;
}

void Reader::account_for_tables() {
    for (const auto& [entry, open] : tables_) {
        const text::DataTable whole = open.readings.front().unread();
        for (const text::DataTable& reading : open.readings) {
            whole.add_account_of(reading);
        }
        for (const Warning& warning : whole.warnings()) {
            warn(open.key, warning.code, warning.message);
        }
        if (const std::vector<std::string> unread = whole.unread_columns(); !unread.empty()) {
            statements_.push_back({open.key + ".unused_columns", text::short_list(unread)});
        }
    }
}

std::optional<text::DataTable> Table::data_file(std::string_view key, Need need, text::RowKind kind) const {
    if (need == Need::required && !has(key)) {
        missing(key, "the name of a CSV file or a workbook, relative to the study");
    }
    const auto name = text(key);
    const std::string sheet = label("sheet").value_or("");
    const std::vector<std::string> ignored = texts("ignore");
    std::optional<text::DataTable> table;
    try {
        if (name) {
            table = reader_->open_table(path_of(key), *name, sheet, kind);
            for (const std::string& column : ignored) {
                table->pass_over(table->column(column));
            }
        }
    } catch (const InputError& fault) {
        error(table ? "ignore" : key, fault.what());
        table.reset();
    }
    return table;
}

}  // namespace flawcast::study
