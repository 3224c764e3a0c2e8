// The state behind a study's Tables while it is being read: its values, its faults and its inputs.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "study/inputs/input_registry.hpp"
#include "study/reader/fault.hpp"
#include "study/reader/node.hpp"
#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

class Reader {
public:
    /// Throws StudyError if the text is not TOML.
    explicit Reader(Source source);
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;

    Table root() { return {*this, ""}; }

    /// With the data files read so far.
    const Source& source() const { return source_; }
    const std::vector<Fault>& faults() const { return faults_; }
    const InputRegistry& inputs() const { return inputs_; }

    /// For a reader of only a part of the study: this key may be absent, and a placeholder then stands for
    /// it.
    void excuse(const std::string& key) { excused_.insert(key); }
    /// The same, and what the study does give at this top-level key is passed over.
    void leave_out(const std::string& key);

    /// The text that the study keeps under this entry of Source::files. If there is none, `make` gives it,
    /// once for all the cases of the study.
    const std::string& kept_text(const std::string& entry, const std::function<std::string()>& make);

    /// Call once, when every section has been read. Throws StudyError if there is any fault or unknown key;
    /// else moves the source, the inputs, the dimensions, the statements and the warnings into the study.
    void finish(Study& study);

private:
    friend class Table;
    friend class InputRegistry;

    struct PlacedWarning {
        std::string key;
        Warning warning;
    };

    struct OpenTable {
        /// The first that named it.
        std::string key;
        /// Each section has its own account, so that none hides a column from the next.
        std::vector<text::DataTable> readings;
    };

    /// Placed at the key, or at the nearest table above it that exists.
    Fault fault_at(const std::string& key, std::string message);
    void warn(const std::string& key, const std::string& code, const std::string& message);
    /// The one place where the name of a file becomes a table. Throws InputError if it cannot be read.
    text::DataTable open_table(const std::string& key, const std::string& name, const std::string& sheet,
                               text::RowKind kind);
    /// Names whatever no section used of the tables that were opened.
    void account_for_tables();

    void check_keys(const Node& table, const std::string& path);
    std::string mend_for_unknown(const Node& node, const std::string& table) const;

    Source source_;
    Node root_;
    std::vector<Fault> faults_;
    std::vector<PlacedWarning> warnings_;
    /// Each key that was asked for, after the path of its table.
    std::vector<std::pair<std::string, std::string>> asked_;
    std::map<std::string, text::Dimension> dimensions_;
    std::vector<Statement> statements_;
    std::map<std::string, OpenTable> tables_;
    std::set<std::string> excused_;
    InputRegistry inputs_{*this};
};

}  // namespace flawcast::study
