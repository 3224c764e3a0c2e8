#include "text/workbook/archive.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>
#include <zip.h>

#include "base/stop.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::text {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

struct Tag {
    /// With its colon.
    std::string_view prefix;
    /// Just after its ">".
    std::size_t end = 0;
    bool is_empty = false;
};

std::optional<Tag> first_tag(std::string_view xml, std::string_view name) {
    constexpr std::size_t longest_prefix = 32;
    for (std::size_t at = xml.find(name); at != std::string_view::npos; at = xml.find(name, at + 1)) {
        const std::string_view before =
            xml.substr(at - std::min(at, longest_prefix), std::min(at, longest_prefix));
        const std::size_t open = before.find_last_of("<> /\"");
        const std::string_view prefix = before.substr(open + 1);
        if (open != std::string_view::npos && before[open] == '<' &&
            (prefix.empty() || prefix.ends_with(':')) &&
            xml.substr(at + name.size(), 1).find_first_of(" \t\r\n/>") == 0) {
            const std::size_t close = xml.find('>', at);
            return close == std::string_view::npos
                       ? std::nullopt
                       : std::optional(Tag{prefix, close + 1, xml[close - 1] == '/'});
        }
    }
    return std::nullopt;
}

}  // namespace

Archive::Archive(std::string_view bytes, std::string name)
    : name_(std::move(name)), zip_(nullptr, zip_discard) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    zip_.reset(source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, &error));
    zip_error_fini(&error);
    if (!zip_) {
        zip_source_free(source);
        throw damaged("it is cut short, or no zip archive");
    }
}

InputError Archive::damaged(std::string_view detail) const {
    // NOLINTNEXTLINE(modernize-return-braced-init-list): the constructor is explicit.
    return InputError(
        fmt::format("{}: the workbook is damaged ({}); open it in a spreadsheet and save it again as .xlsx",
                    name_, printable(detail)));
}

std::optional<std::string> Archive::part(const std::string& path) const {
    const zip_int64_t index = zip_name_locate(zip_.get(), path.c_str(), ZIP_FL_NOCASE);
    zip_stat_t stated;
    if (index < 0 || zip_stat_index(zip_.get(), static_cast<zip_uint64_t>(index), 0, &stated) != 0) {
        return std::nullopt;
    }
    if (stated.encryption_method != ZIP_EM_NONE) {
        throw InputError(name_ + ": the workbook is protected by a password; save a copy without one");
    }
    if (stated.size > limits::workbook_part_bytes) {
        throw InputError(
            fmt::format("{}: its part {} inflates to more than the limit of {} MB; save the sheet as CSV",
                        name_, printable(path), limits::workbook_part_bytes / limits::megabyte));
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen_index(zip_.get(), static_cast<zip_uint64_t>(index), 0), zip_fclose);
    // The stated size may be false, so memory is touched only as data come, and reading stops once past that
    // size.
    constexpr std::size_t chunk = 65536;
    std::string content;
    content.reserve(stated.size + 2 * chunk);
    for (zip_int64_t got = 1; got > 0;) {
        const std::size_t size = content.size();
        content.resize(size + chunk);
        got = file ? zip_fread(file.get(), content.data() + size, chunk) : -1;
        if (got < 0 || size + static_cast<std::size_t>(got) > stated.size) {
            throw damaged(path + " cannot be inflated");
        }
        content.resize(size + static_cast<std::size_t>(got));
    }
    return content;
}

void Archive::parse(std::string_view xml, pugi::xml_document& document) const {
    const unsigned options = pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single;
    if (const pugi::xml_parse_result result = document.load_buffer(xml.data(), xml.size(), options);
        !result) {
        throw damaged(lower_case(result.description()));
    }
}

void Archive::for_each(std::string_view xml, std::string_view list, std::string_view item,
                       const std::function<void(pugi::xml_node)>& visit) const {
    // Text and attributes never hold a bare "<", so tags can be found by their spelling.
    const std::optional<Tag> opening = first_tag(xml, list);
    if (!opening || opening->is_empty) {
        return;
    }
    const std::size_t end = xml.find(fmt::format("</{}{}", opening->prefix, list), opening->end);
    if (end == std::string_view::npos) {
        throw damaged(fmt::format("{} is not closed", list));
    }
    const std::string item_start = fmt::format("<{}{}", opening->prefix, item);
    constexpr std::size_t batch = 65536;
    pugi::xml_document document;
    for (std::string_view rest = xml.substr(opening->end, end - opening->end); !rest.empty();) {
        const std::size_t size = std::min(rest.find(item_start, batch), rest.size());
        heed_stop();
        parse(rest.substr(0, size), document);
        rest.remove_prefix(size);
        for (const pugi::xml_node node : document.children()) {
            if (is_named(node, item)) {
                visit(node);
            }
        }
    }
}

bool is_named(pugi::xml_node node, std::string_view name) { return without_prefix(node.name()) == name; }

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node child) { return is_named(child, name); });
}

std::string_view attribute_named(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([&](pugi::xml_attribute each) { return without_prefix(each.name()) == name; })
        .value();
}

std::optional<std::size_t> index_from(std::string_view text) {
    std::size_t index = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), index);
    return fault == std::errc() && end == text.data() + text.size() ? std::optional(index) : std::nullopt;
}

}  // namespace flawcast::text
