#include "study/study.hpp"

#include "harness.hpp"
#include "text/encoding.hpp"

// Whatever follows a line "#data" is the file data.csv, which may also be a workbook. A last line of the
// study in the form "#KEY=VALUE" is also applied as an override.
void flawcast::fuzz::exercise(std::string_view bytes) {
    constexpr std::string_view data_mark = "\n#data\n";
    const std::size_t end = bytes.find(data_mark);
    study::Source source;
    source.text = text::decode(bytes.substr(0, end), source.name);
    source.folder = "/nonexistent";
    source.tables["data.csv"] = std::make_shared<const std::string>(
        end == std::string_view::npos ? "depth [mm],stress [MPa]\n0,200\n5,120\n10,-40\n20,10\n"
                                      : bytes.substr(end + data_mark.size()));
    const std::string last = source.text.substr(source.text.rfind('\n') + 1);
    if (const std::size_t equals = last.find('='); last.starts_with('#') && equals != std::string::npos) {
        source.overrides.push_back({last.substr(1, equals - 1), last.substr(equals + 1)});
    }
    // A made-up file name must not lead to a real file or device.
    for (const auto& [key, value] : study::flattened(source)) {
        const bool names_a_file =
            key.ends_with(".file") || key.ends_with(".histogram") || key.ends_with(".history");
        if (names_a_file && value != "\"data.csv\"") {
            return;
        }
    }
    study::read_study(source);
}
