#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "flawcast/limit_state.hpp"

namespace flawcast {

/// A study as its author wrote it. It is validated when it is used, so that `set` can complete or mend it.
class Study {
public:
    /// An empty study, to be filled in with `set`.
    Study();

    /// Throws InputError if the file cannot be read.
    static Study from_file(const std::filesystem::path& path);

    /// TOML text; the files that it names are looked for in `folder`. Faults and results call it `name`.
    static Study from_text(const std::string& toml, const std::filesystem::path& folder = ".",
                           const std::string& name = "study");

    /// The TOML text as it was given, in UTF-8, and without the changes below.
    std::string text() const;

    /// Replaces what a dotted key holds, as `--set KEY=VALUE` does.
    Study& set(const std::string& key, const std::string& value);
    /// The same, for a program with options of its own: faults in the value are placed at `--OPTION`.
    Study& set_by_option(const std::string& option, const std::string& key, const std::string& value);
    /// Takes the row of the register that has this id as a study of its own, as `--row ID` does.
    Study& select_row(const std::string& id);

    /// Wherever the study names this file, it reads this CSV text, in UTF-8, in its place.
    Study& set_data(const std::string& file, std::string csv);
    /// Sets the key `limit_state` to a function of the program's own.
    Study& set_limit_state(LimitState function);

private:
    friend struct Access;
    struct State;
    std::shared_ptr<const State> state_;
};

}  // namespace flawcast
