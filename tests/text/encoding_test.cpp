#include "text/encoding.hpp"

#include "flawcast/error.hpp"
#include "support/catch.hpp"
#include "text/file.hpp"
#include "text/strings.hpp"

using flawcast::text::decode;

namespace {

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xffU);
        bytes += static_cast<char>(big_endian ? unit & 0xffU : unit >> 8U);
    }
    return bytes;
}

}  // namespace

TEST_CASE("every supported encoding gives the same text") {
    const std::string clean = "t = –4 °F\nø\n";
    CHECK(decode(clean, "f") == clean);
    CHECK(decode("\ufeff" + clean, "f") == clean);
    CHECK(decode("t = \x96"
                 "4 \xb0"
                 "F\r\n\xf8\r",
                 "f") == clean);
    CHECK(decode("t = –4 °F\n\xf8\n\x1a", "f") == clean);
    for (const bool big_endian : {false, true}) {
        CHECK(decode(as_utf16(u"\ufefft = –4 °F\r\nø\r\n", big_endian), "f") == clean);
        CHECK(decode(as_utf16(u"t = –4 °F\nø\n", big_endian), "f") == clean);
        CHECK(decode(as_utf16(u"\ufeff𝜎", big_endian), "f") == "𝜎");
    }
}

TEST_CASE("what is not supported text is refused with its cause") {
    CHECK_THROWS_WITH(decode("id\n\xf1\xe2\xe0\xf0\xea\xe0\n", "f"),
                      ContainsSubstring("f:2") && ContainsSubstring("UTF-8"));
    CHECK_THROWS_WITH(decode("PK\x03\x04", "f"), ContainsSubstring("workbook"));
    CHECK_THROWS_WITH(decode(std::string("abcde\0fg", 8), "f"), ContainsSubstring("not a text file"));
    CHECK_THROWS_WITH(decode(as_utf16(u"\ufeffab", false) + "c", "f"), ContainsSubstring("cut short"));
}

TEST_CASE("a file is read only within its limit") {
    using flawcast::text::read_file;
    CHECK(read_file("LICENSE", 100000).starts_with("MIT"));
    CHECK_THROWS_WITH(read_file("LICENSE", 10), ContainsSubstring("limit"));
    CHECK_THROWS_WITH(read_file("/dev/zero", 100000), ContainsSubstring("limit"));
    CHECK_THROWS_WITH(read_file("src", 10), ContainsSubstring("folder"));
    CHECK_THROWS_AS(read_file("no such file", 10), flawcast::InputError);
}

TEST_CASE("names are matched and suggested as people mean them") {
    using flawcast::text::nearest;
    CHECK(flawcast::text::same_name("Plate_Center", "plate-centre"));
    CHECK(nearest("momnet", {"force", "moment", "membrane_stress"}) == "moment");
    CHECK(nearest("yield", {"toughness", "yield_strength"}) == "yield_strength");
    CHECK_FALSE(nearest("colour", {"force", "moment"}));
    CHECK(flawcast::text::in_quotes("a\x1b[2J\n") == "\"a\\x1b[2J\\n\"");
}
