#include "study/cases/register_rows.hpp"

#include <cmath>

#include <fmt/format.h>

#include "text/strings.hpp"

namespace flawcast::study {
namespace {

void note_sizes(const Study& study, Register::Row& row) {
    const std::vector<double> medians = study.space.medians();
    const auto nominal = [&](std::string_view key) {
        for (const Input& input : study.inputs) {
            if (input.key == key) {
                return std::isnan(input.measured) ? numerics::value_at(input.value, medians) : input.measured;
            }
        }
        return undefined;
    };
    row.size = nominal("crack.size");
    row.thickness = nominal("geometry.thickness");
    row.length = nominal("crack.length");
    if (std::isnan(row.length)) {
        row.length = 2 * row.size / nominal("crack.aspect_ratio");
    }
}

}  // namespace

std::vector<Override> changes_of(const std::vector<std::string>& keys, const Register::Row& row) {
    std::vector<Override> changes;
    changes.reserve(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) {
        changes.push_back({keys[i], row.values.at(i), "[register]"});
    }
    return changes;
}

void RowReader::refuse(std::size_t row, std::size_t column, const std::string& key,
                       const std::string& message) {
    Repeats& repeats = repeats_[{column, key, message}];
    if (++repeats.count <= most_spelt_out) {
        faults_.push_back({file_.place(row, column), key, message});
    } else if (repeats.later_lines.size() < 200) {
        repeats.later_lines += fmt::format("{}{}", repeats.later_lines.empty() ? "" : ", ", file_.line(row));
    } else if (!repeats.later_lines.ends_with("...")) {
        repeats.later_lines += ", ...";
    }
}

bool RowReader::reads(std::size_t row, const RegisterColumn& column, const std::function<void()>& read) {
    try {
        read();
        return true;
    } catch (const InputError& fault) {
        // The table's own messages begin with their place.
        const std::string_view message = fault.what();
        const std::string place = file_.place(row, column.index) + ": ";
        refuse(row, column.index, "",
               std::string(message.substr(message.starts_with(place) ? place.size() : 0)));
        return false;
    }
}

std::vector<Fault> RowReader::faults() const {
    std::vector<Fault> all = faults_;
    for (const auto& [fault, repeats] : repeats_) {
        if (repeats.count > most_spelt_out) {
            const auto& [column, key, message] = fault;
            all.push_back({file_.column_place(column), key,
                           fmt::format("{} (also on line {}; {} rows in all)", message, repeats.later_lines,
                                       repeats.count)});
        }
    }
    return all;
}

void RowReader::read_id(std::size_t row, Register::Row& read) {
    reads(row, columns_.id, [&] {
        read.id = file_.cell(row, columns_.id.index);
        if (read.id.empty()) {
            throw InputError("the cell is empty; give every component an id");
        }
        if (const auto [first, is_new] = line_of_id_.emplace(read.id, file_.line(row)); !is_new) {
            throw InputError(fmt::format("{} is also the id on line {}; give every component its own",
                                         text::in_quotes(read.id), first->second));
        }
    });
}

void RowReader::read_own_columns(std::size_t row, Register::Row& read) {
    const auto if_there = [&](const std::optional<RegisterColumn>& column, const auto& read_cell) {
        if (column) {
            reads(row, *column, [&] { read_cell(column->index, column->decoded(file_, row)); });
        }
    };
    using Decoded = const std::optional<std::string>&;
    const auto plain = [](const std::string& value) {
        return text::parse_quantity(value, text::Dimension::none);
    };
    if_there(columns_.consequence, [&](std::size_t column, Decoded meaning) {
        read.consequence = meaning                           ? plain(*meaning)
                           : file_.cell(row, column).empty() ? read.consequence
                                                             : file_.number(row, column);
        if (read.consequence < 0) {
            throw InputError(fmt::format("found {}; a consequence must not be negative", read.consequence));
        }
    });
    if_there(columns_.count, [&](std::size_t column, Decoded meaning) {
        if (file_.counts_per_time(column)) {
            throw InputError("this is a rate; give the number of flaws that the row stands for");
        }
        read.count = meaning                           ? plain(*meaning)
                     : file_.cell(row, column).empty() ? 1
                                                       : file_.count(row, column);
        if (!(read.count > 0)) {
            throw InputError(fmt::format(
                "found {}; a count must be above 0, so remove a row that stands for no flaw", read.count));
        }
    });
    if_there(columns_.position, [&](std::size_t column, Decoded meaning) {
        if (!meaning && file_.is_missing(row, column)) {
            throw InputError("there is no position; give every row its distance along the line");
        }
        read.position = text::parse_quantity(columns_.position->value(file_, row), text::Dimension::distance);
        if (read.position < 0) {
            throw InputError(fmt::format("found {}; a position must not be negative",
                                         text::in_quotes(file_.cell(row, column))));
        }
    });
    if_there(columns_.group, [&](std::size_t column, Decoded meaning) {
        read.group = meaning.value_or(file_.cell(row, column));
        if (read.group.empty()) {
            throw InputError("the cell is empty; give every row its group");
        }
    });
}

void RowReader::check_case(std::size_t row, Register::Row& read) {
    const auto inspect = [&](const Study& study) { note_sizes(study, read); };
    for (const CaseFault& found : checker_.check(read.id, changes_of(columns_.keys, read), inspect)) {
        const std::size_t column = (found.change ? columns_.of_key[*found.change] : columns_.id).index;
        const bool is_headed_by_key =
            !columns_.is_mapped && found.change && columns_.keys[*found.change] == found.fault.key;
        const std::string key = is_headed_by_key ? "" : found.fault.key;
        if (!found.is_unknown_key()) {
            refuse(row, column, key, found.fault.message);
            continue;
        }
        const std::string message =
            found.fault.message + (columns_.is_mapped ? " (mend it under [register.columns])"
                                                      : " (list a column of notes under register.ignore, or "
                                                        "name the keys' columns under [register.columns])");
        if (!repeats_.contains({column, key, message})) {
            refuse(row, column, key, message);
        }
    }
}

Register::Row RowReader::read(std::size_t row) {
    Register::Row read{.consequence = usual_consequence_};
    read_id(row, read);
    read_own_columns(row, read);
    read.notes.reserve(columns_.notes.size());
    for (const std::size_t column : columns_.notes) {
        read.notes.push_back(file_.peek(row, column));
    }
    read.values.reserve(columns_.keys.size());
    bool is_sound = true;
    for (const RegisterColumn& column : columns_.of_key) {
        is_sound = reads(row, column, [&] { read.values.push_back(column.value(file_, row)); }) && is_sound;
    }
    if (is_sound) {
        check_case(row, read);
    }
    return read;
}

}  // namespace flawcast::study
