// The parts of a workbook, which is a zip archive of XML files. Private to this folder.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <pugixml.hpp>

#include "flawcast/error.hpp"

struct zip;

namespace flawcast::text {

class Archive {
public:
    /// `bytes` must outlive it. Everything here throws InputError, beginning with `name`.
    Archive(std::string_view bytes, std::string name);

    const std::string& name() const { return name_; }
    /// Inflated, up to the stated limit; nothing if there is no such part.
    std::optional<std::string> part(const std::string& path) const;

    /// Calls `visit` for each `item` inside the element `list`, if there is one. They are parsed a batch at a
    /// time, since the tree of a whole sheet takes several times the memory of its text.
    void for_each(std::string_view xml, std::string_view list, std::string_view item,
                  const std::function<void(pugi::xml_node)>& visit) const;

    InputError damaged(std::string_view detail) const;

private:
    /// `xml` may be a run of sibling elements. No entity is expanded but those that XML itself defines.
    void parse(std::string_view xml, pugi::xml_document& document) const;

    std::string name_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
};

// Some programs put a prefix before every name, so these go by the rest of the name alone.
bool is_named(pugi::xml_node node, std::string_view name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
std::string_view attribute_named(pugi::xml_node node, std::string_view name);

/// Nothing unless the text is a whole number of 0 or more.
std::optional<std::size_t> index_from(std::string_view text);

}  // namespace flawcast::text
