// A program of someone else's that builds a study in code and runs it.
#include <cstdio>

#include <flawcast/flawcast.hpp>

int main() {
    flawcast::Study study;
    study.set("geometry.type", "constant-factor")
        .set("geometry.factor", "1.12")
        .set("crack.size", "5 mm")
        .set("loads.membrane_stress", "150 MPa")
        .set("material.toughness", R"({ distribution = "normal", mean = "30 MPa*m^0.5", cov = 0.15 })")
        .set("analysis.method", "monte-carlo")
        .set("analysis.samples", "200000");
    const flawcast::Results results = flawcast::run(study);
    std::printf("%.9g %.9g\n", results.number("pf"), results.number("pf_se"));

    try {
        flawcast::check(study.set("crack.size", "5"));
    } catch (const flawcast::InputError& fault) {
        std::puts(fault.what());
    }
}
