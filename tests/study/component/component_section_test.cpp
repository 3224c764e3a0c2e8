#include <cmath>

#include "fracture/failure/verdict.hpp"
#include "support/catch.hpp"
#include "support/study_text.hpp"

namespace flawcast::testing {
namespace {

using Settings = std::vector<study::Override>;

const char* const cracked_pipe = R"(
geometry = { type = "pipe-circumferential-surface", outer_diameter = "420 mm", thickness = "20 mm" }
crack = { size = "5 mm", aspect_ratio = 0.5 }
loads = { membrane_stress = "100 MPa" }
material = { toughness = "80 MPa*m^0.5", yield_strength = "400 MPa" }
)";

const study::Override strip{"geometry", R"({ type = "plate-edge", width = "100 mm", thickness = "20 mm" })"};
const study::Override plain_crack{"crack", R"({ size = "5 mm" })"};

double median_k(const Settings& settings, const Files& files = {}) {
    const study::Study study = study_from(cracked_pipe, settings, files);
    return value_at(judge(*study.component).k, study.space.medians());
}

double median_toughness(const Settings& settings) {
    const study::Study study = study_from(cracked_pipe, settings);
    return value_at(study.component->material.toughness.value_or(fracture::Toughness{}).value,
                    study.space.medians());
}

std::string warnings_of(const Settings& settings, const Files& files = {}) {
    std::string all;
    for (const Warning& warning : study_from(cracked_pipe, settings, files).warnings) {
        all += warning.code + " " + warning.message + "\n";
    }
    return all;
}

}  // namespace

TEST_CASE("what cannot exist or does not apply is refused by name") {
    const auto [settings, key, words] = GENERATE(table<Settings, std::string, std::string>({
        {{{"geometry.type", "pipe-circumferential-surfac"}}, "geometry.type", "did you mean"},
        {{{"geometry.thickness", "210 mm"}}, "geometry.thickness", "the bore"},
        {{{"geometry.thickness", "-2 mm"}}, "geometry.thickness", "above 0"},
        {{{"crack.size", "20 mm"}}, "crack.size", "cannot exist"},
        {{{"crack.aspect_ratio", "0.001"}}, "crack.aspect_ratio", "cannot exist"},
        {{{"crack.length", "20 mm"}}, "crack.length", "one or the other"},
        {{plain_crack}, "crack.aspect_ratio", "is missing"},
        {{{"geometry.type", "pipe-axial-surface"}, {"loads.moment", "1 kN*m"}},
         "loads.moment",
         "does not apply"},
        {{strip, {"loads.pressure", "1 MPa"}}, "loads.pressure", "does not apply to plate-edge"},
        {{strip, {"geometry.type", "plate-corner"}, {"geometry.solution", "tables"}},
         "geometry.solution",
         "no tables"},
        {{{"geometry.type", "pipe-full-circumference"},
          {"geometry.side", "outer"},
          {"geometry.solution", "handbook"}},
         "geometry.side",
         "the outside"},
        {{{"crack.aspect_ratio", "0"}}, "crack.aspect_ratio", "pipe-full-circumference"},
        {{{"geometry.type", "pipe-axial-through"}, {"residual_stress.bending", "9 MPa"}},
         "residual_stress.bending",
         "uniform"},
        {{{"residual_stress.polynomial", "[1, 2]"}}, "residual_stress.scale", "is missing"},
        {{{"residual_stress.polynomial", "[1, 2, 3, 4, 5, 6]"}}, "residual_stress.polynomial", "1 to 5"},
        {{{"failure.criterion", "fad-api-579"}}, "material.tensile_strength", "is missing"},
        {{{"material.tensile_strength", "300 MPa"}}, "material.tensile_strength", "below the yield"},
        {{{"geometry", R"({ type = "constant-factor", factor = 1 })"}, {"failure.criterion", "fad-api-579"}},
         "failure.criterion",
         "reference stress"},
        {{{"material.toughness", R"({ distribution = "master-curv" })"}},
         "material.toughness.distribution",
         "did you mean \"master-curve\""},
        {{{"material", "{}"}}, "material.toughness", "is missing"},
        {{{"material.toughness", R"({ distribution = "master-curve", t0 = "0 degC" })"}},
         "material.toughness.temperature",
         "is missing"},
    }));
    CHECK_THAT(faults_in(cracked_pipe, settings), ContainsSubstring(key) && ContainsSubstring(words));
}

TEST_CASE("a nominal crack out of range, and a key with no effect, are never silent") {
    CHECK(warnings_of({}).empty());
    CHECK(warnings_of(
              {{"crack.size", "16 mm"}, {"crack.aspect_ratio", "2"}, {"geometry.outer_diameter", "240 mm"}})
              .empty());
    CHECK_THAT(warnings_of({{"crack.size", "17 mm"}}), ContainsSubstring("out_of_range crack.size"));
    CHECK_THAT(warnings_of({{"crack.aspect_ratio", "3"}}), ContainsSubstring("nominal a/c of 3"));
    CHECK(warnings_of({{"crack.aspect_ratio", "0.05"}}).empty());
    CHECK(warnings_of({{"geometry.type", "pipe-axial-surface"}, {"crack.aspect_ratio", "0"}}).empty());
    CHECK_THAT(warnings_of({{"geometry.outer_diameter", "200 mm"}}), ContainsSubstring("nominal Ri/t of 4"));
    for (const auto& [key, value] : {std::pair{"geometry.width", "1 m"},
                                     {"geometry.closed_ends", "false"},
                                     {"residual_stress.scale", "1 MPa"},
                                     {"residual_stress.factor", "2"},
                                     {"material.tensile_strength", "500 MPa"},
                                     {"material.yield_plateau", "true"},
                                     {"material.poissons_ratio", "0.3"},
                                     {"failure.reference_stress", "local"}}) {
        CHECK_THAT(warnings_of({{key, value}}), ContainsSubstring(std::string("unused ") + key));
    }
    CHECK_THAT(warnings_of({strip}), ContainsSubstring("unused crack.aspect_ratio"));
}

TEST_CASE("different ways to say the same give the same K") {
    const double k = median_k({});
    CHECK_THAT(median_k({{"crack", R"({ size = "5 mm", length = "20 mm" })"}}), WithinRel(k, 1e-12));
    CHECK_THAT(median_k({{"geometry.model_factor", "1.5"}}), WithinRel(1.5 * k, 1e-12));
    CHECK_THAT(median_k({{"residual_stress", R"({ profile = "PWHT-transverse", scale = "500 MPa" })"}}),
               WithinRel(2 * k, 1e-12));

    const study::Override bent{"residual_stress.bending", "100 MPa"};
    const study::Override line{"residual_stress", R"({ polynomial = [1, -2], scale = "100 MPa" })"};
    const study::Override measured{"residual_stress", R"({ file = "p.csv", factor = 2 })"};
    CHECK_THAT(median_k({line}), WithinRel(median_k({bent}), 1e-12));
    for (const char* file : {"depth [mm],stress [MPa]\n0,50\n20,-50\n", "z;stress [GPa]\n0;0,05\n1;-0,05\n",
                             "depth [%],stress [MPa]\n0,50\n100,-50\n"}) {
        CHECK_THAT(median_k({measured}, {{"p.csv", file}}), WithinRel(median_k({bent}), 1e-6));
    }
    const study::Override centre{"geometry.type", "plate-center"};
    CHECK_THAT(median_k({strip, centre, line}), WithinRel(median_k({strip, centre, bent}), 1e-12));
    CHECK(median_k({strip, centre, line, {"residual_stress.polynomial", "[1, -2, 0, 0, 0]"}}) ==
          median_k({strip, centre, line}));
}

TEST_CASE("a weld profile starts at the bore, and as an upper bound never lowers K") {
    const study::Override outer{"geometry.side", "outer"};
    const study::Override weld{"residual_stress",
                               R"({ profile = "girth-weld-high-heat", scale = "100 MPa" })"};
    const study::Override mirrored{"residual_stress",
                                   R"({ polynomial = [-0.4, 0.7, 2.58, -1.88], scale = "100 MPa" })"};
    const Settings deep{outer, {"crack.size", "15 mm"}, {"crack.aspect_ratio", "0.2"}};
    CHECK_THAT(median_k({deep[0], deep[1], deep[2], weld}),
               WithinRel(median_k({deep[0], deep[1], deep[2], mirrored}), 1e-9));
    CHECK(median_k({outer, mirrored}) < 0.9 * median_k({outer}));
    CHECK(median_k({outer, weld}) == median_k({outer}));
    CHECK(median_k({outer, weld, {"residual_stress.mirror", "false"}}) > 1.5 * median_k({outer}));
    // The study's own compression still counts beside it.
    CHECK_THAT(median_k({outer, weld, {"residual_stress.polynomial", "[-0.5]"}}),
               WithinRel(median_k({outer}) / 2, 1e-9));
}

TEST_CASE("a measured profile is checked, and one that stops short is pointed out") {
    const Settings measured{{"residual_stress.file", "p.csv"}};
    CHECK_THAT(faults_in(cracked_pipe, measured, {{"p.csv", "z,stress [MPa]\n0,50\n5,-50\n"}}),
               ContainsSubstring("p.csv:3"));
    CHECK_THAT(faults_in(cracked_pipe, measured, {{"p.csv", "z,stress\n0,50\n1,-50\n"}}),
               ContainsSubstring("unit"));
    CHECK_THAT(warnings_of(measured, {{"p.csv", "depth [mm],stress [MPa]\n0,50\n2,40\n"}}),
               ContainsSubstring("held level"));
}

TEST_CASE("a user's table gives the loads that it has columns for") {
    const Settings own{{"geometry", R"({ type = "table", file = "y.csv" })"}, plain_crack};
    const double root = std::sqrt(fracture::pi * 0.005);
    CHECK_THAT(median_k(own, {{"y.csv", "a [cm],Y\n0,1\n1,2\n"}}), WithinRel(150 * root, 1e-9));
    Settings turned = own;
    turned.push_back({"loads.moment", "2 kN*m"});
    CHECK_THAT(median_k(turned, {{"y.csv", "size [mm],membrane,moment\n0,1,30\n10,1,30\n"}}),
               WithinRel(160 * root, 1e-9));
    CHECK_THAT(faults_in(cracked_pipe, turned, {{"y.csv", "size [mm],membrane\n0,1\n10,1\n"}}),
               ContainsSubstring("loads.moment"));
    CHECK_THAT(faults_in(cracked_pipe, own, {{"y.csv", "size [mm],membrane\n4,1\n4,1\n"}}),
               ContainsSubstring("must rise"));
}

TEST_CASE("toughness may follow a curve, with a cap and a knock-down") {
    const study::Override master{
        "material.toughness",
        R"({ distribution = "Master-Curve", t0 = "-20 degC", temperature = "-4 degF" })"};
    const study::Override random_t0{"material.toughness.t0",
                                    R"({ distribution = "normal", mean = "-20 degC", sd = "15 degC" })"};
    CHECK_THAT(median_toughness({master}), WithinAbs(100.295, 1e-3));
    CHECK_THAT(median_toughness({master, random_t0}), WithinAbs(100.295, 1e-3));
    CHECK_THAT(
        median_toughness(
            {master, {"material.toughness.upper_shelf", "90 MPa*m^0.5"}, {"material.knockdown", "0.8"}}),
        WithinRel(72, 1e-12));
    const study::Override cut{"material.toughness.lower", "95 MPa*m^0.5"};
    CHECK_THAT(median_toughness({master, random_t0, cut}), WithinRel(median_toughness({master, cut}), 1e-9));

    const study::Override asme{"material.toughness",
                               R"({ curve = "asme-kic", rt_ndt = "10 degC", temperature = "10 degC" })"};
    CHECK_THAT(median_toughness({asme}), WithinAbs(59.265, 1e-3));
    CHECK(median_toughness({asme, {"material.toughness.temperature", "200 degC"}}) == 220);
}

TEST_CASE("only inputs that a draw can bring to 0 are watched") {
    const auto watched = [](const char* thickness) {
        return study_from(cracked_pipe, {{"geometry.thickness", thickness}}).component->positive.size();
    };
    CHECK(watched(R"({ distribution = "uniform", min = "18 mm", max = "22 mm" })") == 0);
    CHECK(watched(R"({ distribution = "gamma", mean = "20 mm", cov = 0.1 })") == 1);  // The bore.
    CHECK(watched(R"({ distribution = "normal", mean = "20 mm", cov = 0.1 })") == 2);
    const study::Override critical{"failure.critical_size",
                                   R"({ distribution = "normal", mean = "9 mm", cov = 0.5 })"};
    CHECK(study_from(cracked_pipe, {critical}).component->positive.size() == 1);
}

}  // namespace flawcast::testing
