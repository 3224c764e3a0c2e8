#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "flawcast/warning.hpp"

namespace flawcast {

/// What one path of the results holds.
struct ResultEntry {
    enum class Kind : unsigned char { number, integer, text };

    std::string path;
    Kind kind = Kind::number;
    /// "1" for a pure number or text.
    std::string units;
    /// Empty for a single value. Of an array, the name of its axis: an array in the same group, or, if there
    /// is none of that name, the count from 0.
    std::string axis;
};

/// What the summary and the report open with, in plain words that may change.
struct Headline {
    /// Such as "Probability of failure within 30 years", then the figure, and its interval or why it has
    /// none.
    std::string subject;
    std::string value;
    std::string certainty;
    /// Why the run is only part of what was asked; empty if it is whole.
    std::string partial;
    /// The verdict, such as "Target met", and its reason. Both are empty without a target.
    std::string verdict;
    std::string reason;
    /// Further figures, each after its name.
    std::vector<std::pair<std::string, std::string>> facts;
};

/// A tree of named values, such as "pf" or "curve/annual". Reading a missing path throws std::out_of_range.
class Results {
public:
    /// Holds nothing.
    Results();

    /// Throws InputError unless this is a whole Flawcast results file.
    static Results load(const std::filesystem::path& path);

    /// Writes HDF5. An earlier file of that name is replaced only once the new one is whole.
    void save(const std::filesystem::path& path) const;
    /// Writes `html()` with the same care.
    void save_html(const std::filesystem::path& path) const;

    /// Every value, in order. The tallies of `run/state` are private, and are left out.
    std::vector<ResultEntry> entries() const;
    bool contains(const std::string& path) const;
    double number(const std::string& path) const;
    std::vector<double> numbers(const std::string& path) const;
    /// An integer, or an array of them, with every digit.
    std::vector<std::int64_t> integers(const std::string& path) const;
    std::string text(const std::string& path) const;
    std::vector<std::string> texts(const std::string& path) const;
    /// The messages are safe to print: control characters in them are escaped.
    std::vector<Warning> warnings() const;

    std::string json() const;
    /// One group as a table.
    std::string csv(const std::string& group) const;
    /// Throws InputError for results that have no `pf`.
    Headline headline() const;
    /// What the command line prints.
    std::string summary() const;
    /// The self-contained reliability report.
    std::string html() const;

private:
    friend struct Access;
    struct State;
    std::shared_ptr<const State> state_;
};

/// Throws, saying why, if results or a report could not be saved there: std::system_error for a full disk,
/// and otherwise InputError. It leaves nothing behind.
void require_writable(const std::filesystem::path& path);

}  // namespace flawcast
