#include <system_error>

#include "flawcast/flawcast.hpp"
#include "python/binding.hpp"

namespace flawcast::python {
namespace {

void raise_input_error(const InputError& error) {
    const py::module_ errors = py::module_::import("flawcast._errors");
    py::list faults;
    for (const InputFault& fault : faults_of(error)) {
        faults.append(errors.attr("Fault")(decoded(fault.key), decoded(fault.message), decoded(fault.place),
                                           decoded(fault.file), fault.line));
    }
    const py::object kind = errors.attr("InputError");
    PyErr_SetObject(kind.ptr(), kind(decoded(error.what()), faults).ptr());
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate_error(std::exception_ptr thrown) {
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
        raise_input_error(error);
    } catch (const std::system_error& error) {
        PyErr_SetObject(PyExc_OSError, py::make_tuple(error.code().value(), decoded(error.what())).ptr());
    }
}

}  // namespace

py::str decoded(const std::string& text) { return py::bytes(text).attr("decode")("utf-8", "replace"); }

std::shared_ptr<py::object> shared(py::object object) {
    return {new py::object(std::move(object)), [](const py::object* held) {
                const py::gil_scoped_acquire locked;
                delete held;
            }};
}

}  // namespace flawcast::python

PYBIND11_MODULE(_core, module) {
    namespace python = flawcast::python;
    pybind11::register_local_exception_translator(python::translate_error);
    module.def("version", flawcast::version);
    python::bind_study(module);
    python::bind_results(module);
    python::bind_commands(module);
}
