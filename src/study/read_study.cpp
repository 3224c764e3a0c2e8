#include <fmt/format.h>

#include "study/analysis_section.hpp"
#include "study/cases/register_section.hpp"
#include "study/cases/solve_section.hpp"
#include "study/cases/sweep_section.hpp"
#include "study/component/component_section.hpp"
#include "study/expression/limit_state_section.hpp"
#include "study/inputs/correlation_section.hpp"
#include "study/life/life_section.hpp"
#include "study/reader/reader.hpp"
#include "study/reader/relative_values.hpp"
#include "study/report_section.hpp"
#include "study/specimen.hpp"
#include "study/study.hpp"

namespace flawcast::study {
namespace {

double read_pf_target(const Table& failure) {
    if (failure.is_text("target") && failure.toml("target").value_or("").find('/') != std::string::npos) {
        failure.error(
            "target",
            "is the largest pf allowed, a plain number such as 1e-4; give a target per year as plan.target");
        return undefined;
    }
    const auto target = failure.constant("target", text::Dimension::none, Need::optional, Sign::positive);
    if (target && *target >= 1) {
        failure.error("target", fmt::format("found {:g}; give a probability below 1, such as 1e-4", *target));
    }
    return target.value_or(undefined);
}

Study read_one_case(Reader& reader) {
    const Table root = reader.root();
    Study study;
    study.title = root.text("title").value_or("");
    study.title_block = read_title_block(root.table("report"));
    study.start_day = root.has("service.start") ? read_date(root.table("service"), "start") : std::nullopt;
    if (root.has("limit_state") || root.has("variables")) {
        read_limit_state(root, study);
    } else {
        read_component(root, study);
        read_life(root, study);
    }
    study.pf_target = read_pf_target(root.table("failure"));
    study.space = read_input_space(reader);
    read_analysis(root, study);
    check_life(root, study);
    root.toml("sweep");
    root.toml("register");
    root.toml("solve");
    reader.finish(study);
    return study;
}

Study read_each_case(Reader& reader) {
    const Table root = reader.root();
    if (root.has("register.row")) {
        Reader of_row(source_of_row(reader));
        Study study = of_row.root().has("sweep") ? read_sweep(of_row) : read_one_case(of_row);
        study.row_id = root.label("register.row").value_or("");
        study.statements.push_back({"register.row", study.row_id});
        return study;
    }
    if (root.has("register")) {
        if (root.has("sweep")) {
            root.error("sweep", "cannot go with [register]; keep one of the two");
        }
        return read_register(reader);
    }
    return root.has("sweep") ? read_sweep(reader) : read_one_case(reader);
}

}  // namespace

Study read_case(const Source& source) {
    Reader reader(source);
    return read_one_case(reader);
}

Study read_cases(const Source& source) {
    Reader reader(source);
    return read_each_case(reader);
}

Study read_specimen(const Source& source) {
    Reader reader(source);
    for (const char* key : {"growth", "correlations", "inspections", "plan"}) {
        reader.leave_out(key);
    }
    for (const char* key : {"crack.size", "material.toughness", "service.life"}) {
        reader.excuse(key);
    }
    const std::vector<Table> cycles = reader.root().tables("cycles");
    if (cycles.empty()) {
        throw InputError(
            fmt::format("{}: the study has no [[cycles]]; give the range of the test's load, such as "
                        "membrane_stress = \"50 MPa\"",
                        source.name));
    }
    // The rates matter only as the shares of several blocks.
    if (cycles.size() == 1) {
        reader.excuse(cycles.front().path_of("rate"));
    }
    return read_one_case(reader);
}

Study read_study(const Source& source) {
    Reader reader(source);
    return reader.root().has("solve") ? read_solve(reader) : read_each_case(reader);
}

}  // namespace flawcast::study
