#include "flawcast/results.hpp"

#include "python/binding.hpp"

namespace flawcast::python {
namespace {

template <class T>
py::bytearray bytes_of_numbers(const std::vector<T>& numbers) {
    return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(T)};
}

template <class Make>
py::str text_made_unlocked(const Make& make) {
    std::string text;
    {
        const py::gil_scoped_release unlocked;
        text = make();
    }
    return decoded(text);
}

py::list listed_entries(const Results& results) {
    using Kind = ResultEntry::Kind;
    py::list listed;
    for (const ResultEntry& entry : results.entries()) {
        const char* const kind = entry.kind == Kind::number    ? "number"
                                 : entry.kind == Kind::integer ? "integer"
                                                               : "text";
        listed.append(py::make_tuple(decoded(entry.path), kind, decoded(entry.units), decoded(entry.axis)));
    }
    return listed;
}

py::list listed_texts(const Results& results, const std::string& path) {
    py::list listed;
    for (const std::string& text : results.texts(path)) {
        listed.append(decoded(text));
    }
    return listed;
}

py::list listed_warnings(const Results& results) {
    py::list listed;
    for (const Warning& warning : results.warnings()) {
        listed.append(py::make_tuple(decoded(warning.code), decoded(warning.message)));
    }
    return listed;
}

py::tuple headline_in_parts(const Results& results) {
    const Headline words = results.headline();
    py::list facts;
    for (const auto& [name, value] : words.facts) {
        facts.append(py::make_tuple(decoded(name), decoded(value)));
    }
    return py::make_tuple(decoded(words.subject), decoded(words.value), decoded(words.certainty),
                          decoded(words.partial), decoded(words.verdict), decoded(words.reason), facts);
}

}  // namespace

void bind_results(py::module_& module) {
    using Path = const std::string&;
    using Self = const Results&;
    py::class_<Results>(module, "Results", py::module_local())
        .def("save", &Results::save, Unlocked())
        .def("save_html", &Results::save_html, Unlocked())
        .def("contains", &Results::contains)
        .def("entries", listed_entries)
        .def("number", &Results::number)
        .def("numbers", [](Self self, Path path) { return bytes_of_numbers(self.numbers(path)); })
        .def("integers", [](Self self, Path path) { return bytes_of_numbers(self.integers(path)); })
        .def("text", [](Self self, Path path) { return decoded(self.text(path)); })
        .def("texts", listed_texts)
        .def("warnings", listed_warnings)
        .def("headline", headline_in_parts)
        .def("csv", [](Self self, Path group) { return text_made_unlocked([&] { return self.csv(group); }); })
        .def("json", [](Self self) { return text_made_unlocked([&] { return self.json(); }); })
        .def("summary", [](Self self) { return text_made_unlocked([&] { return self.summary(); }); })
        .def("html", [](Self self) { return text_made_unlocked([&] { return self.html(); }); });
    module.def("load", &Results::load, Unlocked());
    module.def("require_writable", require_writable, Unlocked());
}

}  // namespace flawcast::python
