// The specified minimum strengths of line pipe, in MPa, after API 5L and ISO 3183. They are taken from public
// tables of the standard, which was not itself read. Real pipe is stronger, so they are lower bounds.
#pragma once

#include <array>
#include <string_view>

namespace flawcast::fracture {

struct PipeGrade {
    std::string_view name;
    std::string_view metric_name;
    double yield_strength;
    double tensile_strength;
};

inline constexpr std::array<PipeGrade, 10> pipe_grades{{
    {"A", "L210", 210, 335},
    {"B", "L245", 245, 415},
    {"X42", "L290", 290, 415},
    {"X46", "L320", 320, 435},
    {"X52", "L360", 360, 460},
    {"X56", "L390", 390, 490},
    {"X60", "L415", 415, 520},
    {"X65", "L450", 450, 535},
    {"X70", "L485", 485, 570},
    {"X80", "L555", 555, 625},
}};

}  // namespace flawcast::fracture
