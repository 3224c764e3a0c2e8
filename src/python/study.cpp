#include "flawcast/study.hpp"

#include <cstring>
#include <set>

#include "flawcast/examples.hpp"
#include "python/binding.hpp"

namespace flawcast::python {
namespace {

/// `function` takes the names and a bytearray of doubles, and returns the margins as bytes.
void set_python_limit_state(Study& study, std::string name, std::vector<std::string> needs,
                            std::optional<std::set<std::string>> may_take, py::object function) {
    LimitState limit_state{std::move(name), std::move(needs)};
    if (may_take) {
        limit_state.takes = [names = *may_take](const std::string& variable) {
            return names.contains(variable);
        };
    }
    limit_state.margins = [held = shared(std::move(function))](const std::vector<std::string>& names,
                                                               std::span<const double> values,
                                                               std::span<double> margins) {
        const py::gil_scoped_acquire locked;
        const py::bytearray copy(reinterpret_cast<const char*>(values.data()), values.size_bytes());
        const py::bytes returned = (*held)(names, copy);
        const auto bytes = static_cast<std::string_view>(returned);
        if (bytes.size() != margins.size_bytes()) {
            throw std::length_error("the limit state did not return one margin for each draw");
        }
        std::memcpy(margins.data(), bytes.data(), bytes.size());
    };
    study.set_limit_state(std::move(limit_state));
}

}  // namespace

void bind_study(py::module_& module) {
    py::class_<Study>(module, "Study", py::module_local())
        .def(py::init(&Study::from_text))
        .def("set", &Study::set_by_option)
        .def("select_row", &Study::select_row)
        .def("set_data", &Study::set_data)
        .def("set_limit_state", set_python_limit_state);
    module.def(
        "read_study", [](const std::filesystem::path& path) { return Study::from_file(path).text(); },
        Unlocked());

    module.def("example", [](const std::string& name) { return py::bytes(example(name).text); });
    module.def("examples", [] {
        py::dict descriptions;
        for (const Example& each : examples()) {
            descriptions[decoded(each.name)] = decoded(each.description);
        }
        return descriptions;
    });
}

}  // namespace flawcast::python
