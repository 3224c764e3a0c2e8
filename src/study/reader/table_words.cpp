// What a Table says of its keys: how they were understood, and their values in the units that the study
// shows.
#include "study/reader/reader.hpp"
#include "text/strings.hpp"

namespace flawcast::study {

void Table::explain(std::string_view key, std::string words) const {
    reader_->statements_.push_back({path_of(key), std::move(words)});
}

void Table::state(std::string_view key, double value, text::Dimension dimension) const {
    reader_->statements_.push_back({.key = path_of(key), .value = value, .dimension = dimension});
}

bool Table::shows_us_units() const {
    // [output] is read last, so this looks ahead at it, and leaves any fault there to its own reader.
    const Node* units = reader_->root_.find("output.units");
    return units != nullptr && text::same_name(units->text, "us");
}

std::string Table::shown(double value, text::Dimension dimension, std::string_view key) const {
    return text::shown_quantity(value, dimension,
                                shows_us_units() ? text::UnitSystem::us : text::UnitSystem::si, path_of(key));
}

std::string Table::described(double value, text::Dimension dimension) const {
    constexpr int digits = 6;
    return shows_us_units() ? text::shown_quantity(value, dimension, text::UnitSystem::us, path_, digits)
                            : text::format_quantity(value, dimension);
}

}  // namespace flawcast::study
