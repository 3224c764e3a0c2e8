// The module flawcast._core: the public API as it is, for the Python in flawcast/ to build on.
//
// Arrays cross as bytes, so that one build serves every version of NumPy. The interpreter's lock is released
// for whatever may take long, and taken again for each call back into Python.
#pragma once

#include <memory>
#include <string>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

namespace flawcast::python {

namespace py = pybind11;

using Unlocked = py::call_guard<py::gil_scoped_release>;

/// A message may quote the name of a file, which need not be UTF-8.
py::str decoded(const std::string& text);

/// A Python object that any thread may copy and drop.
std::shared_ptr<py::object> shared(py::object object);

void bind_study(py::module_& module);
void bind_results(py::module_& module);
void bind_commands(py::module_& module);

}  // namespace flawcast::python
