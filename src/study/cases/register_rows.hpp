// Reads the rows of a register one by one, each as a whole study, and places their faults at their cells.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "study/cases/case_checker.hpp"
#include "study/cases/register_columns.hpp"
#include "study/cases/register_section.hpp"

namespace flawcast::study {

/// The overrides that a row stands for, those with an empty value included.
std::vector<Override> changes_of(const std::vector<std::string>& keys, const Register::Row& row);

class RowReader {
public:
    /// `usual_consequence` is that of a row that gives none.
    RowReader(const text::DataTable& file, const RegisterColumns& columns, CaseChecker& checker,
              double usual_consequence)
        : file_(file), columns_(columns), checker_(checker), usual_consequence_(usual_consequence) {}

    Register::Row read(std::size_t row);

    /// One that many rows share is spelt out for the first few, and then lists the lines of the rest.
    std::vector<Fault> faults() const;

private:
    struct Repeats {
        std::size_t count = 0;
        std::string later_lines;
    };

    void refuse(std::size_t row, std::size_t column, const std::string& key, const std::string& message);
    /// Runs `read`, and returns false if it threw an InputError about this cell.
    bool reads(std::size_t row, const RegisterColumn& column, const std::function<void()>& read);
    void read_id(std::size_t row, Register::Row& read);
    void read_own_columns(std::size_t row, Register::Row& read);
    void check_case(std::size_t row, Register::Row& read);

    static constexpr std::size_t most_spelt_out = 3;

    const text::DataTable& file_;
    const RegisterColumns& columns_;
    CaseChecker& checker_;
    double usual_consequence_;
    std::map<std::string, std::size_t> line_of_id_;
    std::vector<Fault> faults_;
    /// By column, key and message.
    std::map<std::tuple<std::size_t, std::string, std::string>, Repeats> repeats_;
};

}  // namespace flawcast::study
