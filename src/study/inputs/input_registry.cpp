#include "study/inputs/input_registry.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "study/inputs/distribution_section.hpp"
#include "study/reader/reader.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

/// Stands in for a failed reference's fault until its cause is known.
constexpr std::string_view unresolved = "the input that it names cannot be used here";

}  // namespace

std::optional<numerics::Expr> InputRegistry::read(const Table& table, std::string_view key,
                                                  text::Dimension dimension, Sign sign) {
    const std::string path = table.path_of(key);
    owned_.insert(path);
    const Input* input = find(path);
    if (input == nullptr || input->dimension != dimension) {
        std::optional<Input> fresh = evaluate(table, key, dimension);
        if (fresh && input != nullptr) {
            table.error(key, fmt::format("is {}, but a same_as takes it for {}", text::name_of(dimension),
                                         text::name_of(input->dimension)));
        }
        if (!fresh || input != nullptr) {
            return std::nullopt;
        }
        input = &sound_.emplace(path, *std::move(fresh)).first->second;
    } else if (Node* node = reader_.root_.find(path)) {
        node->mark_as(node->has_children() ? Node::Use::opened : Node::Use::accepted);
    }
    list(path);
    const double median = nominal(input->value);
    if (const auto rule = broken_rule(sign, median)) {
        table.error(key, fmt::format("found {}{}; {}", input->value.is_constant() ? "" : "a median of ",
                                     table.shown(median, dimension, key), *rule));
        return std::nullopt;
    }
    return input->value;
}

std::optional<Input> InputRegistry::evaluate(const Table& table, std::string_view key,
                                             text::Dimension dimension) {
    const std::string path = table.path_of(key);
    if (!table.is_table(key)) {
        const auto value = table.constant(key, dimension);
        return value ? std::optional(Input{path, dimension, *value, text::format_quantity(*value, dimension)})
                     : std::nullopt;
    }
    const Table inner = table.table(key);
    chain_.push_back(path);
    std::optional<Input> input =
        inner.has("same_as") ? follow(inner, dimension) : read_distribution(inner, dimension);
    chain_.pop_back();
    return input;
}

std::optional<Input> InputRegistry::follow(const Table& same, text::Dimension dimension) {
    const std::size_t faults_before = same.error_count();
    const std::string target(text::trim(same.text("same_as").value_or("")));
    const bool named = same.error_count() == faults_before;
    std::optional<numerics::Expr> factor;
    if (same.is_table("factor")) {
        factor = same.input("factor", text::Dimension::none);
    } else {
        factor = same.constant("factor", text::Dimension::none);
    }
    if (factor && dimension == text::Dimension::temperature) {
        same.error("factor", "a multiple of a temperature depends on its scale; remove the factor");
    }
    if (same.has("distribution")) {
        same.error("distribution", "does not go with same_as; give one or the other");
        same.skip_rest();
    }
    if (!named) {
        return std::nullopt;
    }

    const std::string key = same.path_of("same_as");
    if (const auto start = std::find(chain_.begin(), chain_.end(), target); start != chain_.end()) {
        certain_faults_.push_back(reader_.fault_at(
            key,
            fmt::format("the references are circular: {} -> {}; give one of them a value or a distribution",
                        text::join({start, chain_.end()}, " -> "), target)));
    } else if (chain_.size() > limits::same_as_chain) {
        certain_faults_.push_back(reader_.fault_at(
            key, fmt::format("more than {} references follow one another, which is the limit",
                             limits::same_as_chain)));
    } else if (find(target) == nullptr && !was_read(target)) {
        read_early(target, dimension);
    }
    const Input* input = find(target);
    if (input == nullptr || input->dimension != dimension) {
        failed_references_.push_back({key, target, dimension});
        same.error("same_as", std::string(unresolved));
    }
    if (input == nullptr || same.error_count() > faults_before) {
        return std::nullopt;
    }
    referred_to_.insert(target);
    factors_[same.path_of("")] = factor.value_or(1);
    std::string description = "same as " + target;
    if (factor) {
        description +=
            factor->is_constant() ? fmt::format(", times {:.6g}", factor->value()) : ", times its factor";
    }
    return Input{same.path_of(""), dimension, factor ? *factor * input->value : input->value, description};
}

void InputRegistry::read_early(const std::string& target, text::Dimension dimension) {
    if (!is_stated(target) || !tried_early_.emplace(target, dimension).second) {
        return;
    }
    Node* node = reader_.root_.find(target);
    const std::size_t dot = target.rfind('.');
    // Only its own section can say whether the key is known, or what is wrong with it.
    const Node::Use use = node->use;
    const std::size_t faults = reader_.faults_.size();
    const std::size_t references = failed_references_.size();
    if (auto input = evaluate(Table(reader_, target.substr(0, dot)), target.substr(dot + 1), dimension)) {
        sound_.emplace(target, *std::move(input));
    }
    node->use = use;
    reader_.faults_.resize(faults);
    failed_references_.erase(failed_references_.begin() + static_cast<std::ptrdiff_t>(references),
                             failed_references_.end());
}

void InputRegistry::add(Input input) {
    const std::string key = input.key;
    owned_.insert(key);
    sound_.insert_or_assign(key, std::move(input));
    list(key);
}

void InputRegistry::list(const std::string& key) {
    if (listed_.insert(key).second) {
        order_.push_back(key);
    }
}

numerics::Expr InputRegistry::add_variable(random::Variable variable) {
    if (!variable.auxiliary && stated_variables_++ == limits::random_inputs) {
        certain_faults_.push_back(reader_.fault_at(
            variable.key,
            fmt::format("there are more than {} random inputs, which is the limit", limits::random_inputs)));
    }
    medians_.push_back(variable.distribution.median());
    variables_.push_back(std::move(variable));
    return numerics::Expr::input(variables_.size() - 1);
}

double InputRegistry::nominal(const numerics::Expr& value) const {
    return value.is_constant() ? value.value() : numerics::value_at(value, medians_);
}

const Input* InputRegistry::find(const std::string& key) const {
    const auto found = sound_.find(key);
    return found == sound_.end() ? nullptr : &found->second;
}

std::vector<std::size_t> InputRegistry::own_variables(const std::string& key) const {
    if (const auto factor = factors_.find(key); factor != factors_.end()) {
        return factor->second.is_constant() ? std::vector<std::size_t>{} : own_variables(key + ".factor");
    }
    const Input* input = find(key);
    return input == nullptr ? std::vector<std::size_t>{} : slots_of(input->value);
}

bool InputRegistry::is_stated(const std::string& key) const {
    return key.find('.') != std::string::npos && !key.ends_with('.') && reader_.root_.find(key) != nullptr;
}

std::optional<std::string> InputRegistry::verdict_on(const Reference& reference) const {
    const Input* input = find(reference.target);
    if (input != nullptr && input->dimension != reference.dimension) {
        return fmt::format("{} is {}, but {} is needed here", reference.target,
                           text::name_of(input->dimension), text::name_of(reference.dimension));
    }
    if (input != nullptr) {
        return fmt::format("{} is worked out after this key; turn the reference round", reference.target);
    }
    if (was_read(reference.target)) {
        return std::nullopt;
    }
    if (is_stated(reference.target)) {
        return fmt::format("{} cannot be read as {}; name an input of that dimension", reference.target,
                           text::name_of(reference.dimension));
    }
    return fmt::format("the study has no input {}; {}", text::in_quotes(reference.target),
                       text::suggestion(reference.target, keys()));
}

std::vector<Input> InputRegistry::finish() {
    constexpr std::size_t most_verdicts = 100;
    std::vector<Fault>& faults = reader_.faults_;
    faults.insert(faults.end(), certain_faults_.begin(), certain_faults_.end());
    std::size_t verdicts = 0;
    for (std::size_t i = 0; i < failed_references_.size() && verdicts < most_verdicts; ++i) {
        if (auto verdict = verdict_on(failed_references_[i])) {
            faults.push_back(reader_.fault_at(failed_references_[i].key, *std::move(verdict)));
            ++verdicts;
        }
    }
    const auto is_unresolved = [](const Fault& fault) { return fault.message == unresolved; };
    if (!std::all_of(faults.begin(), faults.end(), is_unresolved)) {
        std::erase_if(faults, is_unresolved);
    }

    // What only a reference has read is an input too.
    for (const std::string& key : referred_to_) {
        list(key);
    }
    std::vector<Input> inputs;
    inputs.reserve(order_.size());
    for (const std::string& key : order_) {
        inputs.push_back(sound_.at(key));
    }
    return inputs;
}

}  // namespace flawcast::study
