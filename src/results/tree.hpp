// The one tree of names behind the HDF5 file, JSON, CSV, the terminal summary and the report.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "base/bytes.hpp"
#include "base/estimate.hpp"
#include "flawcast/warning.hpp"

namespace flawcast::results {

using Value = std::variant<double, std::int64_t, std::string, std::vector<double>, std::vector<std::int64_t>,
                           std::vector<std::string>, Bytes>;

struct Entry {
    Value value;
    /// Of a number or numeric array; "1" for a pure number.
    std::string units = "1";
    /// Of an array, which is always one-dimensional: the name of its axis, an array of the same length in the
    /// same group. An axis names itself. If there is no such array, HDF5 gets an index under that name.
    std::string axis;
    /// Left out of JSON.
    bool bulk = false;
};

/// Paths are separated by '/'. Text at the root, with `seed` and `format_version`, is stored as attributes.
class Tree {
public:
    /// Adds or replaces. Entries keep the order in which they were first set. Throws std::invalid_argument
    /// for a path that no file could hold: one with an empty or "." part, or both an entry and a group.
    void set(const std::string& path, Entry entry);
    /// Sets path, path_se, path_lower and path_upper.
    void set_estimate(const std::string& path, const Estimate& estimate, const std::string& units = "1");
    void set_estimates(const std::string& path, std::span<const Estimate> estimates, const std::string& axis,
                       const std::string& units = "1");
    /// Copies another tree's entries under `group` ("" for the root), and its warnings.
    void graft(const std::string& group, const Tree& other);
    /// An exact repeat of a warning is not added again.
    void warn(const Warning& warning);

    const Entry* find(std::string_view path) const;
    /// True for an entry or a group.
    bool contains(std::string_view path) const;
    /// The names directly under a group ("" for the root), entries and groups alike, in order.
    std::vector<std::string> children(std::string_view group) const;

    // These throw std::out_of_range for a missing path or another type. Integers are read as numbers.
    double number(std::string_view path) const;
    std::vector<double> numbers(std::string_view path) const;
    const std::string& text(std::string_view path) const;
    const std::vector<std::string>& texts(std::string_view path) const;
    Estimate estimate(const std::string& path) const;
    std::vector<Estimate> estimates(const std::string& path) const;

    const std::vector<std::pair<std::string, Entry>>& entries() const { return entries_; }
    const std::vector<Warning>& warnings() const { return warnings_; }

private:
    bool is_group(std::string_view path) const;
    bool can_add(std::string_view path) const;

    std::vector<std::pair<std::string, Entry>> entries_;
    std::map<std::string, std::size_t, std::less<>> positions_;
    std::vector<Warning> warnings_;
    std::set<std::pair<std::string, std::string>> warned_;
};

/// "group/name", or just the name at the root.
std::string join(std::string_view group, std::string_view name);
/// The two sides of a path's last '/'.
std::string_view group_of(std::string_view path);
std::string_view name_of(std::string_view path);

/// True for a list of numbers or of texts; bytes count as one value.
bool is_array(const Value& value);
/// The length of an array; 1 for anything else.
std::size_t length_of(const Value& value);

}  // namespace flawcast::results
