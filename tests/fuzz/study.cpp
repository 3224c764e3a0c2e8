#include "study/study.hpp"

#include "harness.hpp"
#include "text/encoding.hpp"

// A last line of the form "#KEY=VALUE" is also applied as an override.
void flawcast::fuzz::exercise(std::string_view bytes) {
    study::Source source;
    source.text = text::decode(bytes, source.name);
    source.files["data.csv"] = "depth [mm],stress [MPa]\n0,200\n5,120\n10,-40\n20,10\n";
    const std::string last = source.text.substr(source.text.rfind('\n') + 1);
    if (const std::size_t equals = last.find('='); last.starts_with('#') && equals != std::string::npos) {
        source.overrides.push_back({last.substr(1, equals - 1), last.substr(equals + 1)});
    }
    // A made-up file name must not lead to a real file or device.
    for (const auto& [key, value] : study::flattened(source)) {
        if (key.ends_with("file") && !key.ends_with("profile") && value != "\"data.csv\"") {
            return;
        }
    }
    study::read_study(source);
}
