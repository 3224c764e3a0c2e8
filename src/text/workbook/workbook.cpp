#include "text/workbook/workbook.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <vector>

#include <fmt/format.h>

#include "text/strings.hpp"
#include "text/tables/records.hpp"
#include "text/workbook/sheet.hpp"

namespace flawcast::text {
namespace {

/// A link from one part of the archive to another.
struct Relationship {
    std::string id;
    /// The last word of its URI, such as "worksheet".
    std::string type;
    std::string path;
};

/// Of the part at `path`; of the archive itself for an empty one.
std::vector<Relationship> relationships_of(const Archive& archive, const std::filesystem::path& path) {
    const std::filesystem::path folder = path.parent_path();
    const std::string xml =
        archive.part((folder / "_rels" / (path.filename().string() + ".rels")).string()).value_or("");
    std::vector<Relationship> links;
    archive.for_each(xml, "Relationships", "Relationship", [&](pugi::xml_node link) {
        const std::string_view type = attribute_named(link, "Type");
        const std::filesystem::path target = (folder / attribute_named(link, "Target")).lexically_normal();
        links.push_back({std::string(attribute_named(link, "Id")),
                         std::string(type.substr(type.rfind('/') + 1)), target.relative_path().string()});
    });
    return links;
}

std::string path_of_type(const std::vector<Relationship>& links, std::string_view type) {
    const auto found =
        std::find_if(links.begin(), links.end(), [&](const Relationship& link) { return link.type == type; });
    return found == links.end() ? "" : found->path;
}

struct SheetEntry {
    std::string name;
    std::string path;
    bool is_hidden = false;
};

/// Without those that hold only a chart.
std::vector<SheetEntry> sheets_of(const Archive& archive, std::string_view book,
                                  const std::vector<Relationship>& links) {
    std::map<std::string_view, std::string_view> worksheets;
    for (const Relationship& link : links) {
        if (link.type == "worksheet") {
            worksheets.emplace(link.id, link.path);
        }
    }
    std::vector<SheetEntry> sheets;
    archive.for_each(book, "sheets", "sheet", [&](pugi::xml_node sheet) {
        if (const auto found = worksheets.find(attribute_named(sheet, "id")); found != worksheets.end()) {
            sheets.push_back({printable(attribute_named(sheet, "name")), std::string(found->second),
                              is_one_of(attribute_named(sheet, "state"), {"hidden", "veryHidden"})});
        }
    });
    return sheets;
}

const SheetEntry& chosen_sheet(const Archive& archive, const std::vector<SheetEntry>& sheets,
                               const std::string& name) {
    if (sheets.empty()) {
        throw archive.damaged("it lists no sheet");
    }
    auto found = std::find_if(sheets.begin(), sheets.end(), [&](const SheetEntry& sheet) {
        return name.empty() ? !sheet.is_hidden : sheet.name == name;
    });
    if (found == sheets.end()) {
        found = std::find_if(sheets.begin(), sheets.end(), [&](const SheetEntry& sheet) {
            return name.empty() || same_name(sheet.name, name);
        });
    }
    if (found != sheets.end()) {
        return *found;
    }
    std::vector<std::string> names;
    names.reserve(sheets.size());
    for (const SheetEntry& sheet : sheets) {
        names.push_back(in_quotes(sheet.name));
    }
    throw InputError(fmt::format("{}: there is no sheet {}; the workbook has {}", archive.name(),
                                 in_quotes(name), short_list(names)));
}

std::vector<NumberFormat> formats_of(const Archive& archive, std::string_view styles) {
    std::map<std::size_t, NumberFormat> own;
    const auto id_of = [](pugi::xml_node node) {
        return index_from(attribute_named(node, "numFmtId")).value_or(0);
    };
    archive.for_each(styles, "numFmts", "numFmt", [&](pugi::xml_node format) {
        own[id_of(format)] = NumberFormat::from_code(attribute_named(format, "formatCode"));
    });
    // The most styles that a spreadsheet allows.
    constexpr std::size_t most_styles = 65536;
    std::vector<NumberFormat> formats;
    archive.for_each(styles, "cellXfs", "xf", [&](pugi::xml_node style) {
        const auto found = own.find(id_of(style));
        if (formats.size() < most_styles) {
            formats.push_back(found == own.end() ? NumberFormat::built_in(id_of(style)) : found->second);
        }
    });
    return formats;
}

SharedParts shared_parts_of(const Archive& archive, std::string_view book,
                            const std::vector<Relationship>& links) {
    SharedParts shared;
    archive.for_each(archive.part(path_of_type(links, "sharedStrings")).value_or(""), "sst", "si",
                     [&](pugi::xml_node item) { shared.strings.push_back(text_of_item(item)); });
    shared.formats = formats_of(archive, archive.part(path_of_type(links, "styles")).value_or(""));
    archive.for_each(book, "workbook", "workbookPr", [&](pugi::xml_node settings) {
        shared.from_1904 = is_one_of(attribute_named(settings, "date1904"), {"1", "true"});
    });
    return shared;
}

}  // namespace

std::string sheet_as_text(std::string_view bytes, const std::string& name, const std::string& sheet) {
    if (bytes.starts_with(compound_file_signature)) {
        throw InputError(
            name +
            ": the workbook is protected by a password, or is in the old .xls format; save a copy "
            "as .xlsx without a password");
    }
    const Archive archive(bytes, name);
    const std::string path = path_of_type(relationships_of(archive, ""), "officeDocument");
    const std::optional<std::string> book = path.ends_with(".xml") ? archive.part(path) : std::nullopt;
    if (!book) {
        throw InputError(
            name + ": this archive is no .xlsx workbook, or a damaged one; save the data as .xlsx or as CSV");
    }
    const std::vector<Relationship> links = relationships_of(archive, path);
    const std::vector<SheetEntry> sheets = sheets_of(archive, *book, links);
    const SheetEntry& chosen = chosen_sheet(archive, sheets, sheet);
    const SharedParts shared = shared_parts_of(archive, *book, links);
    const std::optional<std::string> xml = archive.part(chosen.path);
    if (!xml) {
        throw archive.damaged(fmt::format("the sheet {} is missing", chosen.name));
    }
    return fmt::format("{}{}\n", sheet_mark, chosen.name) +
           rows_as_text(archive, *xml, shared, name + ", sheet " + chosen.name);
}

}  // namespace flawcast::text
