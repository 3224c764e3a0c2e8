// An input that is no archive is packed into one as every part but the list of sheets, since a fuzzer would
// seldom get past the archive's checksums.
#include <array>
#include <string>

#include <boost/crc.hpp>

#include "harness.hpp"
#include "text/tables/table_file.hpp"

namespace {

std::string little_endian(std::size_t value, std::size_t bytes) {
    std::string text;
    for (std::size_t i = 0; i < bytes; ++i) {
        text += static_cast<char>(value >> (8 * i));
    }
    return text;
}

/// A zip archive with nothing compressed (PKWARE's APPNOTE, section 4.3).
std::string packed(std::string_view xml) {
    const std::array<std::pair<std::string, std::string_view>, 4> parts = {
        {{"_rels/.rels",
          R"(<Relationships><Relationship Type="officeDocument" Target="w.xml"/></Relationships>)"},
         {"_rels/w.xml.rels",
          R"(<Relationships><Relationship Id="1" Type="worksheet" Target="s"/>)"
          R"(<Relationship Type="styles" Target="s"/><Relationship Type="sharedStrings" Target="s"/></Relationships>)"},
         {"w.xml", R"(<workbook><sheets><sheet name="A" id="1"/></sheets></workbook>)"},
         {"s", xml}}};
    std::string files;
    std::string directory;
    for (const auto& [name, content] : parts) {
        boost::crc_32_type checksum;
        checksum.process_bytes(content.data(), content.size());
        const std::string facts = little_endian(20, 2) + std::string(8, '\0') +
                                  little_endian(checksum.checksum(), 4) + little_endian(content.size(), 4) +
                                  little_endian(content.size(), 4) + little_endian(name.size(), 4);
        directory.append("PK\1\2")
            .append(little_endian(20, 2))
            .append(facts)
            .append(10, '\0')
            .append(little_endian(files.size(), 4))
            .append(name);
        files.append("PK\3\4").append(facts).append(name).append(content);
    }
    return files + directory + "PK\5\6" + std::string(4, '\0') + little_endian(parts.size(), 2) +
           little_endian(parts.size(), 2) + little_endian(directory.size(), 4) +
           little_endian(files.size(), 4) + std::string(2, '\0');
}

}  // namespace

void flawcast::fuzz::exercise(std::string_view bytes) {
    const std::string archive = bytes.starts_with("PK") ? std::string(bytes) : packed(bytes);
    const text::DataTable table(text::table_text(archive, "data.xlsx", ""), "data.xlsx");
    insist(table.is_sheet());
    table.warnings();
}
