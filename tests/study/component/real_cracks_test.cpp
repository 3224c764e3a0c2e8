// The keys for welds, buried flaws and test data, and the warnings of a study on the unsafe side.
#include <cmath>

#include "fracture/failure/verdict.hpp"
#include "service/life.hpp"
#include "support/catch.hpp"
#include "support/study_text.hpp"

namespace flawcast::testing {
namespace {

using Changes = std::vector<study::Override>;

const char* const welded_plate = R"(
geometry = { type = "plate-surface", width = "1000 mm", thickness = "25 mm" }
crack = { size = "2 mm", aspect_ratio = 0.5 }
loads = { membrane_stress = "100 MPa" }
material = { toughness = "80 MPa*m^0.5", youngs_modulus = "207 GPa" }
)";

const study::Override buried{"geometry.type", "plate-embedded"};
const study::Override diagram{"failure.criterion", "fad-option-1"};
const study::Override x52{"material.grade", "X52"};
const study::Override master_curve{
    "material.toughness", R"({ distribution = "master-curve", t0 = "0 degC", temperature = "0 degC" })"};

Changes growing(const Changes& more = {}) {
    Changes changes{{"service.life", "10 year"},
                    {"cycles", R"([{ rate = "1e4 /year", membrane_stress = "80 MPa" }])"},
                    {"growth", R"({ law = "two-stage", preset = "air", curve = "median" })"}};
    changes.insert(changes.end(), more.begin(), more.end());
    return changes;
}

std::string codes_of(const Changes& changes) {
    std::string codes;
    for (const Warning& warning : study_from(welded_plate, changes).warnings) {
        codes += (codes.empty() ? "" : " ") + warning.code;
    }
    return codes;
}

template <class Formula>
double at_medians(const Changes& changes, const Formula& formula) {
    const study::Study study = study_from(welded_plate, changes);
    return value_at(formula(judge(*study.component)), study.space.medians());
}

numerics::Expr k_in(const fracture::Verdict& verdict) { return verdict.k; }
numerics::Expr lr_in(const fracture::Verdict& verdict) {
    return verdict.diagram.value_or(fracture::DiagramPoint{}).lr;
}
numerics::Expr toughness_in(const fracture::Verdict& verdict) {
    return verdict.toughness.value_or(fracture::Toughness{}).value;
}

}  // namespace

TEST_CASE("a weld, a ligament or a test result that does not fit is refused by name") {
    const auto [changes, key, words] = GENERATE(table<Changes, std::string, std::string>({
        {{buried, {"weld.attachment_length", "20 mm"}}, "weld.attachment_length", "toe"},
        {{{"geometry.type", "plate-double-edge"}, {"weld.misalignment", "1 mm"}},
         "weld.misalignment",
         "does not take"},
        {{{"geometry.type", "plate-edge"}, {"weld.misalignment", "1 mm"}},
         "weld.misalignment",
         "stress_concentration"},
        {{{"weld", R"({ misalignment = "1 mm", stress_concentration = 1.2 })"}},
         "weld.stress_concentration",
         "keep one"},
        {{{"weld.stress_concentration", "0.2"}}, "weld.stress_concentration", "below 1"},
        {{{"weld.atachment_length", "20 mm"}}, "weld.atachment_length", "attachment_length"},
        {{buried, {"crack.ligament", "11 mm"}}, "crack.ligament", "at most 10.5 mm"},
        {{buried, {"crack.ligament", "-1 mm"}}, "crack.ligament", "above 0"},
        {{{"crack.ligament", "2 mm"}}, "crack.ligament", "only an embedded"},
        {{{"material.toughness", R"({ charpy = "27 J" })"}}, "material.toughness.correlation", "no default"},
        {{{"material.toughness", R"({ ctod = "0.2 mm" })"}}, "material.yield_strength", "CTOD"},
        {{{"material", R"({ toughness = { j = "100 kJ/m^2" } })"}}, "material.youngs_modulus", "convert J"},
        {{{"material.toughness", R"({ j = "100 kJ/m^2", ctod = "0.2 mm" })"}},
         "material.toughness",
         "keep one"},
        {{master_curve, {"material.toughness.t27j", "0 degC"}}, "material.toughness.t27j", "keep one"},
        {{master_curve,
          {"material.toughness.front_length", "crack"},
          {"geometry", R"({ type = "constant-factor", factor = 1 })"}},
         "material.toughness.front_length",
         "give a length"},
        {{{"material.grade", "X53"}}, "material.grade", "X52"},
        {{{"material.tearing", R"({ charpy = "50 J", limit = "1 mm" })"}}, "material.tearing", "diagram"},
        {{x52, diagram, {"material.tearing", R"({ charpy = "50 J" })"}},
         "material.tearing.limit",
         "is missing"},
        {{x52, diagram, {"material.tearing", R"({ charpy = "50 J", limit = "0.1 mm" })"}},
         "material.tearing.limit",
         "from 0.2"},
    }));
    CHECK_THAT(faults_in(welded_plate, changes), ContainsSubstring(key) && ContainsSubstring(words));
}

TEST_CASE("a study on the unsafe side is warned, and its mend silences the warning") {
    const study::Override scatter{"growth.curve", "scatter"};
    const study::Override long_crack{"crack.aspect_ratio", "0.1"};
    const study::Override bent{"loads", R"({ bending_stress = "100 MPa" })"};
    const study::Override hydrogen{"growth",
                                   R"({ law = "hydrogen", pressure = "20 MPa", temperature = "20 degC" })"};
    const study::Override renewal{"loads.renewal", "1 year"};
    const char* const random_stress = R"({ distribution = "normal", mean = "100 MPa", cov = 0.1 })";
    const auto [changes, codes] = GENERATE_COPY(table<Changes, std::string>({
        {Changes{}, ""},
        {{master_curve}, ""},
        {{master_curve, long_crack}, "front_length"},
        {growing({master_curve}), "front_length"},
        {{master_curve, long_crack, {"material.toughness.front_length", "crack"}}, ""},
        {{{"loads.membrane_stress", "350 MPa"}}, "lefm_validity"},
        {{{"loads.membrane_stress", "350 MPa"}, x52}, ""},
        {{{"loads.membrane_stress", "-370 MPa"}, x52}, "lefm_validity"},
        {{bent}, ""},
        {{bent, {"crack.size", "16 mm"}}, "deep_bending"},
        {{{"crack.size", "16 mm"}}, ""},
        {growing(), ""},
        {growing({scatter}), "independent_stages"},
        {growing({scatter, {"growth.scatter", "independent"}}), ""},
        {growing({scatter,
                  {"correlations",
                   R"([{ between = ["growth.coefficient_a", "growth.coefficient_b"], value = 0.8 }])"}}),
         ""},
        {growing({{"cycles.0.membrane_stress", "200 MPa"}}), ""},
        {growing({{"cycles.0.membrane_stress", "220 MPa"}}), "peak_below_cycle"},
        {growing({hydrogen, {"material.tensile_strength", "1250 MPa"}}), "law_range"},
        {growing({hydrogen, x52}), ""},
        {growing({{"material.yield_strength", "890 MPa"}}), "law_range"},
        {growing({renewal,
                  {"loads.membrane_stress", random_stress},
                  {"cycles.0.membrane_stress", R"({ same_as = "loads.membrane_stress" })"}}),
         ""},
        {growing({renewal,
                  {"cycles.0.membrane_stress", random_stress},
                  {"loads.membrane_stress", R"({ same_as = "cycles.0.membrane_stress" })"}}),
         "not_renewed"},
    }));
    CHECK(codes_of(changes) == codes);
}

TEST_CASE("fracture is checked at whichever end of a cycle opens the crack more") {
    const study::Override rising{"cycles.0.membrane_stress", "-50 MPa"};
    CHECK_THAT(at_medians(growing({rising}), k_in), WithinRel(1.5 * at_medians({}, k_in), 1e-12));
    CHECK_THAT(at_medians(growing({rising, {"loads", "{}"}, {"residual_stress.membrane", "100 MPa"}}), k_in),
               WithinRel(at_medians({}, k_in), 1e-12));
}

TEST_CASE("a grade gives the strengths that are not stated, and the model factor multiplies Lr") {
    const double lr = at_medians(
        {diagram, {"material.yield_strength", "360 MPa"}, {"material.tensile_strength", "460 MPa"}}, lr_in);
    CHECK(at_medians({diagram, x52}, lr_in) == lr);
    CHECK(at_medians({diagram, {"material.grade", "l 360 M"}}, lr_in) == lr);
    CHECK_THAT(at_medians({diagram, x52, {"material.yield_strength", "400 MPa"}}, lr_in),
               WithinRel(0.9 * lr, 1e-12));
    CHECK_THAT(at_medians({diagram, x52, {"failure.model_factor", "1.2"}}, lr_in),
               WithinRel(1.2 * lr, 1e-12));
    const study::Override at_yield{"residual_stress.membrane", R"({ same_as = "material.yield_strength" })"};
    CHECK_THAT(at_medians({x52, at_yield}, k_in), WithinRel(4.6 * at_medians({}, k_in), 1e-12));
    CHECK(study_from(welded_plate, {x52}).component->names.bounds.size() == 2);
}

TEST_CASE("toughness follows from other tests") {
    // The median at the 27 J temperature is 20 + (11 + 77 exp(0.019 x 18)) (ln 2)^(1/4).
    const study::Override t27j{
        "material.toughness",
        R"({ distribution = "master-curve", t27j = "5 degC", temperature = "5 degC" })"};
    CHECK_THAT(at_medians({t27j}, toughness_in), WithinAbs(128.94, 0.01));
    CHECK(study_from(welded_plate, {t27j}).space.variables().front().distribution.sd() == 15);
    const study::Override charpy{"material.toughness",
                                 R"({ charpy = "19.914 ft*lbf", correlation = "lower-shelf" })"};
    CHECK_THAT(at_medians({charpy, {"material.knockdown", "0.5"}}, toughness_in),
               WithinAbs(62.35 / 2, 0.005));
    CHECK(study_from(welded_plate, {charpy}).component->names.bounds ==
          std::vector<std::string>{"material.toughness"});
}

TEST_CASE("a length or a factor on K drawn below 0 is reported, and does not fail") {
    const auto [key, value] = GENERATE(
        std::pair{"crack",
                  R"({ size = "2 mm", length = { distribution = "normal", mean = "9 mm", sd = "4 mm" } })"},
        std::pair{"geometry.model_factor", R"({ distribution = "normal", mean = 1, sd = 0.4 })"});
    const fracture::Verdict verdict = judge(*study_from(welded_plate, {{key, value}}).component);
    CHECK(value_at(verdict.margin, std::array{-1.0}) > 0);
    CHECK(value_at(verdict.no_crack, std::array{-1.0}) == 1);
    CHECK(value_at(verdict.k, std::array{-1.0}) <= value_at(verdict.k, std::array{1.0}));
}

TEST_CASE("a repair draws its size afresh however the size is spelt, but keeps the wall") {
    const study::Study study = study_from(
        welded_plate,
        growing(
            {{"geometry.thickness", R"({ distribution = "lognormal", mean = "25 mm", cov = 0.05 })"},
             {"crack.size",
              R"({ same_as = "geometry.thickness", factor = { distribution = "uniform", min = 0.05, max = 0.1 } })"},
             {"inspections",
              R"([{ at = "5 year", action = "replace", repair_size = { same_as = "crack.size" }, pod = { curve = "step", size = "3 mm" } }])"}}));
    const std::vector<std::size_t> first = slots_of(study.component->crack.size);
    const std::vector<std::size_t> second = slots_of(study.life->inspections.front().repair_size);
    REQUIRE(second.size() == 2);
    CHECK(second[0] == first[0]);
    CHECK(second[1] != first[1]);
}

}  // namespace flawcast::testing
