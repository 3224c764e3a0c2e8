#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "flawcast/warning.hpp"

namespace flawcast {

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

    bool contains(const std::string& path) const;
    double number(const std::string& path) const;
    std::vector<double> numbers(const std::string& path) const;
    std::string text(const std::string& path) const;
    std::vector<std::string> texts(const std::string& path) const;
    /// The messages are safe to print: control characters in them are escaped.
    std::vector<Warning> warnings() const;

    std::string json() const;
    /// One group as a table.
    std::string csv(const std::string& group) const;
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
