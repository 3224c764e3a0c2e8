// [[proof_tests]]: loads that a component has passed, or is to be put to.
#include <algorithm>

#include <fmt/format.h>

#include "results/names/events.hpp"
#include "study/component/component_parts.hpp"
#include "study/component/component_section.hpp"
#include "text/limits.hpp"

namespace flawcast::study {
namespace {

using text::Dimension;

void read_test_temperature(const Table& table, const fracture::Component& component,
                           fracture::LoadCase& load_case) {
    const std::optional<fracture::Toughness>& toughness = component.material.toughness;
    if (!toughness || !toughness->follows_temperature) {
        table.unused(
            "temperature",
            "the toughness does not depend on temperature; give it as a curve, such as master-curve");
        return;
    }
    load_case.toughness.temperature = table.input("temperature", Dimension::temperature);
    if (!table.has("temperature")) {
        // A warm test screens out fewer cracks, so this default errs on the unsafe side if the test was
        // warmer.
        table.warn("", codes::test_temperature,
                   "has no temperature, so it is taken to be as cold as service. A warmer test proves less; "
                   "give its temperature");
    }
}

void read_test_knockdown(const Table& table, fracture::Component& component, fracture::LoadCase& load_case) {
    load_case.knockdown = positive_input(table, "knockdown", Dimension::none, Need::optional, component);
    if (!table.has("knockdown") && table.nominal(component.material.knockdown) < 1) {
        table.warn("", codes::test_environment,
                   "takes material.knockdown too. A test outside the environment of service proves less; "
                   "give it a knockdown of its own, such as 1");
    }
}

}  // namespace

void read_proof_tests(const Table& root, fracture::Component& component) {
    const std::vector<Table> tables = root.tables("proof_tests");
    for (const Table& table : tables) {
        fracture::ProofTest test;
        const std::string number = tables.size() > 1
                                       ? fmt::format("proof test {}", component.proof_tests.size() + 1)
                                       : "the proof test";
        test.load_case.name = table.text("name").value_or(number);
        test.load_case.primary = read_loads(table, component.geometry ? &component : nullptr);
        test.load_case.secondary = component.service.secondary;
        if (std::ranges::none_of(fracture::load_kinds,
                                 [&](const auto& kind) { return table.has(kind.key); })) {
            table.error("", R"(has no load; give any of the keys of [loads], such as pressure = "15 MPa")");
        }
        read_test_temperature(table, component, test.load_case);
        read_test_knockdown(table, component, test.load_case);
        test.passed = table.choice("result", {"passed"}).has_value();
        if (!table.has("result")) {
            table.explain("result", "planned: what fails it leaves service, and is no part of pf");
        }
        if (!root.has("service")) {
            table.unused(
                "at",
                "the study has no service life, so the test comes before the one instant that is judged");
        }
        component.proof_tests.push_back(std::move(test));
    }
    if (tables.size() > limits::inspections) {
        root.error("proof_tests",
                   fmt::format("there are more than {}, which is the limit", limits::inspections));
    }
    if (!tables.empty()) {
        component.names.assumptions.emplace_back(
            "A proof test judges the same crack and material as service does, with no warm prestress and no "
            "tearing left behind.");
    }
}

}  // namespace flawcast::study
