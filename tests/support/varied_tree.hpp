#pragma once

#include "results/tree.hpp"

/// A tree with every kind of value and of axis, in the order in which a file gives them back.
inline flawcast::results::Tree varied_tree() {
    using Numbers = std::vector<double>;
    using Texts = std::vector<std::string>;
    flawcast::results::Tree tree;
    tree.set("format", {"flawcast"});
    tree.set("format_version", {std::int64_t{1}});
    tree.set("title", {"Naht \"7\" bei −40 °C"});
    tree.set("seed", {std::int64_t{9'007'199'254'740'993}});
    tree.set_estimate("pf", {0.1, 0.01, 0.08, 0.125});
    tree.set("beta", {flawcast::undefined});
    tree.set("curve/annual", {Numbers{flawcast::undefined, 2e-7, flawcast::infinity}, "1/year", "time"});
    tree.set("curve/time", {Numbers{0, 0.5, 1}, "year", "time"});
    tree.set("curve/counts", {std::vector<std::int64_t>{4, -5}, "1", "bin", true});
    tree.set("register/id", {Texts{"007", ""}, "1", "id"});
    tree.set("register/pf", {Numbers{1e-300, 1}, "1", "id"});
    tree.set("plan/time", {Numbers{}, "year", "time"});
    tree.set("inputs/loads.force/mean", {200.0, "kN"});
    tree.set("inputs/loads.force/description", {"normal, cov 0.1"});
    tree.set("inputs/crack.size/mean", {5.0, "mm"});
    tree.set("study/text", {""});
    tree.set("study/overrides", {Texts{}});
    tree.set("study/content", {flawcast::Bytes{0, 255, 10}, "1", "", true});
    tree.warn({"unused", "second in the alphabet, but first"});
    tree.warn({"budget", "ran out"});
    return tree;
}

/// Equal exactly when two trees are, in order and bit for bit.
inline flawcast::Bytes bytes_of(const flawcast::results::Tree& tree) {
    flawcast::ByteWriter out;
    const auto put = [&]<class Value>(const Value& value) {
        if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
            for (const std::string& text : value) {
                out.put(text);
            }
        } else {
            out.put(value);
        }
    };
    for (const auto& [path, entry] : tree.entries()) {
        put(std::vector<std::string>{path, entry.units, entry.axis, entry.bulk ? "bulk" : ""});
        put(entry.value.index());
        std::visit(put, entry.value);
    }
    for (const flawcast::Warning& warning : tree.warnings()) {
        put(std::vector<std::string>{warning.code, warning.message});
    }
    return out.take();
}
