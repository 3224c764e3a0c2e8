#pragma once

#include <filesystem>
#include <memory>
#include <string>

namespace flawcast {

/// A study as its author wrote it. It is validated when it is used, so that `set` can complete or mend it.
class Study {
public:
    /// An empty study, to be filled in with `set`.
    Study();

    /// Throws InputError if the file cannot be read.
    static Study from_file(const std::filesystem::path& path);

    /// TOML text; the files that it names are looked for in `folder`.
    static Study from_text(const std::string& toml, const std::filesystem::path& folder = ".");

    /// Replaces what a dotted key holds, as `--set KEY=VALUE` does.
    Study& set(const std::string& key, const std::string& value);
    /// The same, for a program with options of its own: faults in the value are placed at `--OPTION`.
    Study& set_by_option(const std::string& option, const std::string& key, const std::string& value);
    /// Takes the row of the register that has this id as a study of its own, as `--row ID` does.
    Study& select_row(const std::string& id);

private:
    friend struct Access;
    struct State;
    std::shared_ptr<const State> state_;
};

}  // namespace flawcast
