#include "study/analysis_section.hpp"
#include "study/correlation_section.hpp"
#include "study/limit_state_section.hpp"
#include "study/reader.hpp"
#include "study/study.hpp"

namespace flawcast::study {
namespace {

Study read_one_case(Reader& reader) {
    const Table root = reader.root();
    Study study;
    study.title = root.text("title").value_or("");
    if (root.has("limit_state") || root.has("variables")) {
        read_limit_state(root, study);
    }
    study.space = read_input_space(reader);
    read_analysis(root, study);
    root.toml("sweep");
    root.toml("register");
    reader.finish(study);
    return study;
}

}  // namespace

Study read_case(const Source& source) {
    Reader reader(source);
    return read_one_case(reader);
}

Study read_study(const Source& source) {
    Reader reader(source);
    return read_one_case(reader);
}

}  // namespace flawcast::study
