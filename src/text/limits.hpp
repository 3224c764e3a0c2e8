// The stated limits on what users supply. They lie well above real use, and keep a refusal quick and small.
#pragma once

#include <cstddef>

namespace flawcast::limits {

inline constexpr std::size_t megabyte = std::size_t{1} << 20U;

inline constexpr std::size_t study_bytes = 2 * megabyte;
/// Lists and inline tables within one another.
inline constexpr std::size_t nesting = 32;
/// Parts of a dotted key or of a table's name.
inline constexpr std::size_t key_parts = 32;
inline constexpr std::size_t keys = 50'000;
inline constexpr std::size_t keys_in_table = 5000;
/// In all the lists of a study together.
inline constexpr std::size_t list_entries = 200'000;
/// Random inputs. There are Sobol' points for this many dimensions.
inline constexpr std::size_t random_inputs = 2000;
inline constexpr std::size_t same_as_chain = 64;
inline constexpr std::size_t correlations = 5000;
/// Numbers, names and signs in a limit state, and brackets or powers within one another.
inline constexpr std::size_t expression_symbols = 20'000;
inline constexpr std::size_t expression_nesting = 200;

inline constexpr std::size_t csv_bytes = 32 * megabyte;
inline constexpr std::size_t csv_rows = 1'000'000;
inline constexpr std::size_t csv_columns = 5000;
inline constexpr std::size_t csv_cells = 5'000'000;
inline constexpr std::size_t workbook_bytes = 32 * megabyte;
/// Of any one part of a workbook, such as a sheet, once it is inflated.
inline constexpr std::size_t workbook_part_bytes = 256 * megabyte;
/// In a record of loads, which is read as a stream and so has no limit on its size.
inline constexpr std::size_t record_readings = 20'000'000;

inline constexpr std::size_t time_steps = 10'000;
inline constexpr std::size_t inspections = 1000;
/// Each row of a histogram counts as a block, up to 64, and a Weibull spectrum as 20.
inline constexpr std::size_t cycle_blocks = 1000;
inline constexpr std::size_t growth_laws = 8;
inline constexpr std::size_t load_periods = 20'000;
/// Rows of a growth law's table or of a POD table.
inline constexpr std::size_t curve_points = 500;
inline constexpr std::size_t plan_techniques = 16;
inline constexpr std::size_t sweep_points = 10'000;
inline constexpr std::size_t register_rows = 200'000;

}  // namespace flawcast::limits
