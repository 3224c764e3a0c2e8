// The physical inputs of a study as they are read, and the `same_as` references between them.
//
// A reference may point to a key that its own section has not read yet. That key is then read early, with the
// dimension of the reference. If this fails, it is not yet known which of the two is at fault, so the verdict
// waits until every section has been read.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "study/reader/table.hpp"
#include "study/study.hpp"

namespace flawcast::study {

class InputRegistry {
public:
    explicit InputRegistry(Reader& reader) : reader_(reader) {}

    /// For the section that the key belongs to. The key is present.
    std::optional<numerics::Expr> read(const Table& table, std::string_view key, text::Dimension dimension,
                                       Sign sign);
    void add(Input input);
    numerics::Expr add_variable(random::Variable variable);

    const std::vector<random::Variable>& variables() const { return variables_; }
    double nominal(const numerics::Expr& value) const;

    /// Null unless it was read without a fault.
    const Input* find(const std::string& key) const;
    /// The variables of its own distribution, or of its `same_as` factor.
    std::vector<std::size_t> own_variables(const std::string& key) const;
    /// True if its own section has read it, soundly or not.
    bool was_read(const std::string& key) const { return owned_.contains(key); }
    bool is_referred_to(const std::string& key) const { return referred_to_.contains(key); }
    /// True if the study holds the key, whether or not it is used.
    bool is_stated(const std::string& key) const;
    std::vector<std::string_view> keys() const { return {order_.begin(), order_.end()}; }

    /// Words the faults of failed references, and returns the inputs in the order of reading.
    std::vector<Input> finish();

private:
    struct Reference {
        std::string key;
        std::string target;
        text::Dimension dimension;
    };

    void list(const std::string& key);
    std::optional<Input> evaluate(const Table& table, std::string_view key, text::Dimension dimension);
    std::optional<Input> follow(const Table& same, text::Dimension dimension);
    void read_early(const std::string& target, text::Dimension dimension);
    /// Nothing if the target has a fault of its own that explains it.
    std::optional<std::string> verdict_on(const Reference& reference) const;

    Reader& reader_;
    std::vector<random::Variable> variables_;
    std::vector<double> medians_;
    std::size_t stated_variables_ = 0;
    std::map<std::string, Input> sound_;
    /// Of each input that is the same as another, the factor.
    std::map<std::string, numerics::Expr> factors_;
    std::vector<std::string> order_;
    std::set<std::string> listed_;
    std::set<std::string> owned_;
    std::set<std::string> referred_to_;
    std::set<std::pair<std::string, text::Dimension>> tried_early_;
    /// The keys being read now, outermost first.
    std::vector<std::string> chain_;
    std::vector<Reference> failed_references_;
    /// Circles and broken limits, which stand even if the early reading that met them is undone.
    std::vector<Fault> certain_faults_;
};

}  // namespace flawcast::study
