#include <cmath>

#include "harness.hpp"
#include "text/units.hpp"

void flawcast::fuzz::exercise(std::string_view bytes) {
    if (!bytes.empty()) {
        constexpr unsigned dimensions = static_cast<unsigned>(text::Dimension::temperature_rate) + 1;
        const auto dimension =
            static_cast<text::Dimension>(static_cast<unsigned char>(bytes[0]) % dimensions);
        insist(std::isfinite(text::parse_quantity(bytes.substr(1), dimension)));
        insist(bytes.find(',', 1) == std::string_view::npos);
    }
}
