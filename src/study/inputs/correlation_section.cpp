#include "study/inputs/correlation_section.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "random/copula.hpp"
#include "results/names/study.hpp"
#include "study/inputs/affine_form.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// The variable behind a name in `between`.
struct CorrelatedSide {
    std::string key;
    /// A constant has none.
    std::optional<std::size_t> variable;
    /// It is -1 if the input is a negative multiple of the variable.
    double direction = 1;
    /// The input has the variable's own shape, so that Pearson's correlation carries over.
    bool affine = true;
    /// It is a function of this variable alone, so that ranks carry over.
    bool alone = true;
};

std::optional<CorrelatedSide> read_side(const Table& between, std::string_view index,
                                        const InputRegistry& inputs) {
    const auto written = between.text(index);
    if (!written) {
        return std::nullopt;
    }
    CorrelatedSide side{std::string(text::trim(*written))};
    if (!inputs.was_read(side.key) && inputs.was_read("variables." + side.key)) {
        side.key.insert(0, "variables.");
    }
    const auto& variables = inputs.variables();
    const auto own = std::find_if(variables.begin(), variables.end(),
                                  [&](const auto& each) { return each.key == side.key && !each.auxiliary; });
    const Input* input = inputs.find(side.key);
    const auto form = input == nullptr ? std::nullopt : affine_form(input->value, variables);
    if (form) {
        side.variable = form->variable;
        side.direction = form->slope < 0 ? -1 : 1;
    } else if (own != variables.end()) {
        side.variable = static_cast<std::size_t>(own - variables.begin());
        side.affine = input == nullptr;
        side.alone = input == nullptr || numerics::slots_of(input->value).size() == 1;
    } else if (input != nullptr && !input->value.is_constant()) {
        between.error(index, side.key + " is worked out from other random inputs; correlate one of those");
        return std::nullopt;
    } else if (input == nullptr && !inputs.was_read(side.key) && !inputs.is_stated(side.key)) {
        between.error(index, fmt::format("the study has no input {}; {}", text::in_quotes(side.key),
                                         text::suggestion(side.key, inputs.keys())));
        return std::nullopt;
    }
    return side;
}

random::CorrelationKind read_correlation_kind(const Table& entry) {
    const auto kind = entry.choice("kind", {"normal", "pearson", "spearman"});
    if (kind == "pearson") {
        return random::CorrelationKind::pearson;
    }
    return kind == "spearman" ? random::CorrelationKind::spearman : random::CorrelationKind::normal;
}

std::optional<random::Correlation> read_correlation(const Table& entry, const InputRegistry& inputs) {
    const std::size_t faults_before = entry.error_count();
    const random::CorrelationKind kind = read_correlation_kind(entry);
    const double value = entry.constant("value", text::Dimension::none, Need::required).value_or(0);
    if (std::abs(value) >= 1) {
        entry.error("value",
                    fmt::format("found {}; a correlation lies strictly between -1 and 1, and same_as "
                                "ties two inputs together fully",
                                value));
    }
    const Table between = entry.list("between", Need::required);
    if (between.exists() && between.keys().size() != 2) {
        entry.error("between",
                    R"(give two inputs, as in ["material.yield_strength", "material.tensile_strength"])");
        between.skip_rest();
        return std::nullopt;
    }
    const auto a = read_side(between, "0", inputs);
    const auto b = read_side(between, "1", inputs);
    if (!a || !b || entry.error_count() > faults_before) {
        return std::nullopt;
    }
    if (!a->variable || !b->variable) {
        entry.warn("", codes::unused,
                   fmt::format("has no effect: {} is not a random input of this study",
                               a->variable ? b->key : a->key));
        return std::nullopt;
    }
    if (*a->variable == *b->variable) {
        entry.error("between",
                    fmt::format("{} and {} are one random input; name two different ones", a->key, b->key));
        return std::nullopt;
    }
    for (const CorrelatedSide& side : {*a, *b}) {
        if (kind == random::CorrelationKind::pearson
                ? !side.affine
                : kind == random::CorrelationKind::spearman && !side.alone) {
            entry.error(
                "kind",
                side.key +
                    " is not a plain distribution; use kind = \"normal\", which applies to its own scatter");
            return std::nullopt;
        }
    }
    try {
        const auto& variables = inputs.variables();
        return random::Correlation{*a->variable, *b->variable,
                                   random::score_correlation(kind, a->direction * b->direction * value,
                                                             variables[*a->variable].distribution,
                                                             variables[*b->variable].distribution)};
    } catch (const InputError& fault) {
        entry.error("value", fmt::format("between {} and {}: {}", a->key, b->key, fault.what()));
        return std::nullopt;
    }
}

}  // namespace

random::InputSpace read_input_space(Reader& reader) {
    const Table root = reader.root();
    const std::vector<Table> entries = root.tables("correlations");
    if (entries.size() > limits::correlations) {
        root.toml("correlations");
        root.error("correlations",
                   fmt::format("there are more than {}, which is the limit", limits::correlations));
        return {};
    }
    std::vector<random::Correlation> correlations;
    std::map<std::pair<std::size_t, std::size_t>, std::string> pairs;
    for (const Table& entry : entries) {
        if (const auto correlation = read_correlation(entry, reader.inputs())) {
            const auto [earlier, fresh] =
                pairs.emplace(std::minmax(correlation->first, correlation->second), entry.path_of(""));
            if (fresh) {
                correlations.push_back(*correlation);
            } else {
                entry.error("between", "these inputs are already correlated by " + earlier->second +
                                           "; remove one entry");
            }
        }
    }
    try {
        return random::InputSpace(root.variables(), std::move(correlations));
    } catch (const InputError& fault) {
        root.error("correlations", fault.what());
        return {};
    }
}

}  // namespace flawcast::study
