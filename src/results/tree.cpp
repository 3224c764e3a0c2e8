#include "results/tree.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace flawcast::results {
namespace {

struct EstimatePart {
    const char* suffix;
    double Estimate::*member;
};

constexpr std::array<EstimatePart, 4> estimate_parts{{{"", &Estimate::value},
                                                      {"_se", &Estimate::se},
                                                      {"_lower", &Estimate::lower},
                                                      {"_upper", &Estimate::upper}}};

template <class T>
const T* find_as(const Tree& tree, std::string_view path) {
    const Entry* entry = tree.find(path);
    return entry == nullptr ? nullptr : std::get_if<T>(&entry->value);
}

template <class T>
const T& get_as(const Tree& tree, std::string_view path, const std::string& kind) {
    const T* value = find_as<T>(tree, path);
    if (value == nullptr) {
        throw std::out_of_range("the results hold no " + kind + " at \"" + std::string(path) + "\"");
    }
    return *value;
}

}  // namespace

std::string join(std::string_view group, std::string_view name) {
    std::string path(group);
    if (!path.empty()) {
        path += '/';
    }
    return path.append(name);
}

std::string_view group_of(std::string_view path) {
    const std::size_t slash = path.rfind('/');
    return path.substr(0, slash == std::string_view::npos ? 0 : slash);
}

std::string_view name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

bool is_array(const Value& value) {
    return std::holds_alternative<std::vector<double>>(value) ||
           std::holds_alternative<std::vector<std::int64_t>>(value) ||
           std::holds_alternative<std::vector<std::string>>(value);
}

std::size_t length_of(const Value& value) {
    if (const auto* reals = std::get_if<std::vector<double>>(&value)) {
        return reals->size();
    }
    if (const auto* integers = std::get_if<std::vector<std::int64_t>>(&value)) {
        return integers->size();
    }
    const auto* texts = std::get_if<std::vector<std::string>>(&value);
    return texts == nullptr ? 1 : texts->size();
}

bool Tree::is_group(std::string_view path) const {
    const std::string prefix = join(path, "");
    const auto next = positions_.lower_bound(prefix);
    return next != positions_.end() && next->first.starts_with(prefix);
}

bool Tree::can_add(std::string_view path) const {
    const std::string enclosed = "/" + std::string(path) + "/";
    if (enclosed.find("//") != std::string::npos || enclosed.find("/./") != std::string::npos ||
        enclosed.find('\0') != std::string::npos || is_group(path)) {
        return false;
    }
    for (std::string_view group = group_of(path); !group.empty(); group = group_of(group)) {
        if (positions_.contains(group)) {
            return false;
        }
    }
    return true;
}

void Tree::set(const std::string& path, Entry entry) {
    if (const auto known = positions_.find(path); known != positions_.end()) {
        entries_[known->second].second = std::move(entry);
        return;
    }
    if (!can_add(path)) {
        throw std::invalid_argument("\"" + path + "\" cannot name a result");
    }
    positions_.emplace(path, entries_.size());
    entries_.emplace_back(path, std::move(entry));
}

void Tree::set_estimate(const std::string& path, const Estimate& estimate, const std::string& units) {
    for (const EstimatePart& part : estimate_parts) {
        set(path + part.suffix, {estimate.*part.member, units});
    }
}

void Tree::set_estimates(const std::string& path, std::span<const Estimate> estimates,
                         const std::string& axis, const std::string& units) {
    for (const EstimatePart& part : estimate_parts) {
        std::vector<double> values;
        values.reserve(estimates.size());
        for (const Estimate& estimate : estimates) {
            values.push_back(estimate.*part.member);
        }
        set(path + part.suffix, {std::move(values), units, axis});
    }
}

void Tree::graft(const std::string& group, const Tree& other) {
    for (const auto& [path, entry] : other.entries_) {
        set(join(group, path), entry);
    }
    for (const Warning& warning : other.warnings_) {
        warn(warning);
    }
}

void Tree::warn(const Warning& warning) {
    if (warned_.emplace(warning.code, warning.message).second) {
        warnings_.push_back(warning);
    }
}

const Entry* Tree::find(std::string_view path) const {
    const auto known = positions_.find(path);
    return known == positions_.end() ? nullptr : &entries_[known->second].second;
}

bool Tree::contains(std::string_view path) const { return positions_.contains(path) || is_group(path); }

std::vector<std::string> Tree::children(std::string_view group) const {
    const std::string prefix = join(group, "");
    std::vector<std::size_t> members;
    for (auto next = positions_.lower_bound(prefix);
         next != positions_.end() && next->first.starts_with(prefix); ++next) {
        members.push_back(next->second);
    }
    std::sort(members.begin(), members.end());

    std::vector<std::string> names;
    std::set<std::string_view> seen;
    for (const std::size_t member : members) {
        const std::string_view rest = std::string_view(entries_[member].first).substr(prefix.size());
        const std::string_view name = rest.substr(0, rest.find('/'));
        if (seen.insert(name).second) {
            names.emplace_back(name);
        }
    }
    return names;
}

double Tree::number(std::string_view path) const {
    if (const auto* integer = find_as<std::int64_t>(*this, path)) {
        return static_cast<double>(*integer);
    }
    return get_as<double>(*this, path, "number");
}

std::vector<double> Tree::numbers(std::string_view path) const {
    if (const auto* integers = find_as<std::vector<std::int64_t>>(*this, path)) {
        return {integers->begin(), integers->end()};
    }
    return get_as<std::vector<double>>(*this, path, "list of numbers");
}

const std::string& Tree::text(std::string_view path) const {
    return get_as<std::string>(*this, path, "text");
}

const std::vector<std::string>& Tree::texts(std::string_view path) const {
    return get_as<std::vector<std::string>>(*this, path, "list of texts");
}

Estimate Tree::estimate(const std::string& path) const {
    Estimate whole;
    for (const EstimatePart& part : estimate_parts) {
        whole.*part.member = number(path + part.suffix);
    }
    return whole;
}

std::vector<Estimate> Tree::estimates(const std::string& path) const {
    std::vector<Estimate> wholes(numbers(path).size());
    for (const EstimatePart& part : estimate_parts) {
        const std::vector<double> values = numbers(path + part.suffix);
        for (std::size_t i = 0; i < wholes.size(); ++i) {
            wholes[i].*part.member = values.at(i);
        }
    }
    return wholes;
}

}  // namespace flawcast::results
