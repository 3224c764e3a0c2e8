#include "study/expression/limit_state_section.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "flawcast/limit_state.hpp"
#include "numerics/batch_function.hpp"
#include "results/names/study.hpp"
#include "study/expression/expression.hpp"
#include "study/expression/expression_tokens.hpp"
#include "study/reader/reader.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

void refuse_component_sections(const Table& root) {
    for (const auto* key : {"geometry", "crack", "loads", "residual_stress", "material", "failure", "service",
                            "cycles", "growth", "inspections", "plan"}) {
        // Of [failure], only the target needs no component.
        const bool is_target_alone = std::string_view(key) == "failure" && root.is_table(key) &&
                                     root.table(key).keys() == std::vector<std::string>{"target"};
        if (root.has(key) && !is_target_alone) {
            root.error(key,
                       "a study with limit_state and [variables] has no component; remove one or the other");
            for (const Table& table : root.tables(key)) {
                table.skip_rest();
            }
        }
    }
}

/// A faulty variable gets a stand-in value, so that the expression is still checked.
NamedValues read_variables(const Table& variables, bool for_expression) {
    NamedValues values;
    for (const std::string& name : variables.keys()) {
        if (name == "limit_state") {
            variables.error(name, "this line falls under [variables]; move it above the first [table]");
            variables.table(name).skip_rest();
            continue;
        }
        if (for_expression && is_reserved_name(name)) {
            variables.error(name, "this name has a meaning of its own in an expression; choose another");
        } else if (!is_expression_name(name)) {
            variables.error(name, "a name has letters a to z, digits and _, and does not start with a digit");
        }
        values[name] = variables.input(name, text::Dimension::none).value_or(1);
    }
    return values;
}

void warn_of_unused(const Table& variables, const NamedValues& values, const ParsedExpression& parsed) {
    std::set<std::string> followed;
    for (const auto& [name, value] : values) {
        if (variables.is_table(name) && variables.table(name).is_text("same_as")) {
            followed.insert(*variables.table(name).text("same_as"));
        }
    }
    for (const auto& [name, value] : values) {
        if (!parsed.names_used.contains(name) && !followed.contains(variables.path_of(name))) {
            variables.warn(name, codes::unused, "the limit state does not use this variable");
        }
    }
}

/// The program that runs the study supplies the function. The study holds only its name.
void read_function(const Table& root, const Table& variables, const NamedValues& values, Study& study) {
    const std::string name = root.table("limit_state").text("function").value_or("");
    const std::shared_ptr<const LimitState> function = root.reader().source().limit_state;
    if (!function || !function->margins) {
        root.error("limit_state",
                   fmt::format("{} is a program's own function, which no file holds; give it in Python or "
                               "C++, and give `merge` that study",
                               text::in_quotes(name)));
        return;
    }
    for (const std::string& needed : function->needs) {
        if (!values.contains(needed)) {
            variables.missing(needed, "it a value or a distribution, since the limit state takes it");
        }
    }
    std::vector<std::string> names;
    std::vector<numerics::Expr> arguments;
    ParsedExpression call;
    for (const auto& [variable, value] : values) {
        if (std::ranges::count(function->needs, variable) > 0 || !function->takes ||
            function->takes(variable)) {
            names.push_back(variable);
            arguments.push_back(value);
            call.names_used.insert(variable);
        }
    }
    if (names.empty() && function->needs.empty()) {
        root.error("limit_state", "the function takes none of the variables; name them as its arguments");
    }
    warn_of_unused(variables, values, call);
    study.limit_state = numerics::apply_to_batches(
        [function, names](auto batch, auto margins) { function->margins(names, batch, margins); },
        std::move(arguments));
}

}  // namespace

void read_limit_state(const Table& root, Study& study) {
    refuse_component_sections(root);
    const Table variables = root.table("variables");
    const bool is_function = root.has("limit_state.function");
    const NamedValues values = read_variables(variables, !is_function);
    if (is_function) {
        read_function(root, variables, values, study);
        return;
    }

    if (root.is_text("limit_state")) {
        root.text("limit_state");
        root.error("limit_state", R"(found text alone; write limit_state = { expression = "R - S" })");
        return;
    }
    const Table limit_state = root.table("limit_state");
    const auto expression =
        limit_state.text("expression", variables.has("limit_state") ? Need::optional : Need::required);
    if (!expression) {
        return;
    }
    try {
        const ParsedExpression parsed = parse_expression(*expression, values);
        warn_of_unused(variables, values, parsed);
        study.limit_state = parsed.value;
    } catch (const InputError& fault) {
        limit_state.error("expression", fault.what());
    }
}

}  // namespace flawcast::study
