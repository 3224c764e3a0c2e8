#include "report/format.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace flawcast::report {
namespace {

struct Scientific {
    std::string mantissa;
    int exponent = 0;
};

Scientific scientific(double value, int digits) {
    const std::string text = fmt::format("{:.{}e}", value, digits - 1);
    const std::size_t e = text.find('e');
    return {text.substr(0, e), std::stoi(text.substr(e + 1))};
}

std::string without_trailing_zeros(std::string text) {
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') {
            text.pop_back();
        }
    }
    return text;
}

std::string probability_to(double value, int digits) {
    if (!(value > 0 && value < 1)) {
        return number(value, digits);
    }
    const auto [mantissa, exponent] = scientific(value, digits);
    if (exponent < -1) {
        return fmt::format("{}e{}", mantissa, exponent);
    }
    const int nines = static_cast<int>(-std::log10(1 - value));
    return fmt::format("{:.{}f}", value, std::max(digits, nines + 2));
}

}  // namespace

std::string number(double value, int digits) {
    if (std::isnan(value)) {
        return "-";
    }
    if (std::isinf(value)) {
        return value > 0 ? "∞" : "-∞";
    }
    if (value == 0) {
        return "0";
    }
    const auto [mantissa, exponent] = scientific(value, digits);
    if (exponent < -3 || exponent > 5) {
        return fmt::format("{}e{}", without_trailing_zeros(mantissa), exponent);
    }
    return without_trailing_zeros(fmt::format("{:.{}f}", value, std::max(0, digits - 1 - exponent)));
}

std::string probability(double value) { return probability_to(value, 3); }

std::string interval(const Estimate& estimate) {
    if (std::isnan(estimate.lower) || std::isnan(estimate.upper)) {
        return "-";
    }
    int digits = 3;
    while (digits < 6 && estimate.lower != estimate.upper &&
           probability_to(estimate.lower, digits) == probability_to(estimate.upper, digits)) {
        ++digits;
    }
    return probability_to(estimate.lower, digits) + " to " + probability_to(estimate.upper, digits);
}

std::string percent(double share) {
    if (std::isnan(share)) {
        return "-";
    }
    if (share > 0 && share < 1e-4) {
        return "< 0.01 %";
    }
    if (share > 0.9995 && share < 1 - 1e-12) {
        return "> 99.9 %";
    }
    return number(100 * share, std::abs(share) < 0.1 ? 2 : 3) + " %";
}

std::string whole_number(double count) {
    if (!(count >= 0 && count < 1e18)) {
        return number(count);
    }
    std::string text = fmt::format("{:.0f}", count);
    for (std::size_t end = text.size(); end > 3; end -= 3) {
        text.insert(end - 3, 1, ',');
    }
    return text;
}

std::string amount(double value) {
    return value >= 1000 && value < 1e12 ? whole_number(value) : number(value, 3);
}

std::string counted(double count, std::string_view noun) {
    return fmt::format("{} {}{}", whole_number(count), noun, count == 1 ? "" : "s");
}

std::string spaced(std::string_view name) {
    std::string words(name);
    std::replace(words.begin(), words.end(), '_', ' ');
    return words;
}

std::string capitalised(std::string words) {
    if (!words.empty() && words.front() >= 'a' && words.front() <= 'z') {
        words.front() = static_cast<char>(words.front() - 'a' + 'A');
    }
    return words;
}

}  // namespace flawcast::report
