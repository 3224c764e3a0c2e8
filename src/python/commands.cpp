#include "flawcast/flawcast.hpp"
#include "python/binding.hpp"

namespace flawcast::python {
namespace {

using FilePath = std::filesystem::path;

/// How Python steers a command that runs on another thread, and hears from it.
class Control {
public:
    /// The listener has the methods `progress`, `note` and `warning`.
    explicit Control(py::object listener) : listener_(shared(std::move(listener))) {}

    void stop() { stop_ = true; }

    /// Nothing if it was stopped.
    std::optional<Results> attempt(const std::function<Results()>& work) const {
        std::optional<Results> results;
        unless_stopped(stop_, [&] { results = work(); });
        return results;
    }

    void attach(RunOptions& options, bool shows_progress) const {
        options.stop = &stop_;
        options.on_warning = [this](const Warning& warning) { warn(warning); };
        options.on_note = [this](const std::string& note) {
            const py::gil_scoped_acquire locked;
            listener_->attr("note")(decoded(note));
        };
        if (shows_progress) {
            options.on_progress = [this](const Progress& at) {
                const py::gil_scoped_acquire locked;
                listener_->attr("progress")(decoded(at.stage), at.unit, at.done, at.expected, at.per_second,
                                            at.pf, at.pf_se);
            };
        }
    }

    void warn(const Warning& warning) const {
        const py::gil_scoped_acquire locked;
        listener_->attr("warning")(decoded(warning.code), decoded(warning.message));
    }

private:
    std::shared_ptr<py::object> listener_;
    std::atomic<bool> stop_ = false;
};

Results run_or_plan(const Control& control, bool is_plan, const Study& study, std::size_t threads,
                    std::string simd, FilePath output, std::string checkpoint_every, bool resume,
                    bool overwrite, const std::optional<std::pair<std::uint64_t, std::uint64_t>>& shard,
                    Cluster* cluster, bool shows_progress) {
    RunOptions options{.threads = threads,
                       .simd = std::move(simd),
                       .output = std::move(output),
                       .checkpoint_every = std::move(checkpoint_every),
                       .resume = resume,
                       .cluster = cluster,
                       .overwrite = overwrite};
    if (shard) {
        options.shard = {shard->first, shard->second};
    }
    control.attach(options, shows_progress);
    return is_plan ? plan(study, options) : run(study, options);
}

std::optional<Results> merge_files(const Control& control, const std::vector<FilePath>& shards,
                                   const FilePath& output, bool partial, const Study* study, bool overwrite) {
    const MergeOptions options{.output = output,
                               .partial = partial,
                               .study = study != nullptr ? std::optional(*study) : std::nullopt,
                               .overwrite = overwrite,
                               .on_warning = [&](const Warning& warning) { control.warn(warning); }};
    return control.attempt([&] { return merge(shards, options); });
}

std::optional<Results> fit_to_data(const Control& control, const std::string& kind, const FilePath& data,
                                   const std::optional<std::string>& csv,
                                   std::map<std::string, std::string> given,
                                   const std::vector<std::string>& ignore, const Study& study) {
    const auto completed = [&](auto options) {
        options.unit = given["unit"];
        options.sheet = given["sheet"];
        options.ignore = ignore;
        options.csv = csv;
        return options;
    };
    return control.attempt([&] {
        if (kind == "pod") {
            return fit_pod(data, completed(PodFitOptions{.size = given["size"], .hit = given["hit"]}));
        }
        if (kind == "growth") {
            const GrowthFitOptions columns{
                .size = given["size"], .cycles = given["cycles"], .specimen = given["specimen"]};
            return fit_growth(data, study, completed(columns));
        }
        return fit_distribution(
            data, completed(DistributionFitOptions{.column = given["column"],
                                                   .censored = given["censored"],
                                                   .family = given["family"],
                                                   .key = given["key"],
                                                   .temperature = given["temperature"],
                                                   .temperature_unit = given["temperature_unit"],
                                                   .thickness = given["thickness"],
                                                   .count = given["count"]}));
    });
}

template <Results (*Command)(const Study&)>
std::optional<Results> on_study(const Control& control, const Study& study) {
    return control.attempt([&] { return Command(study); });
}

}  // namespace

void bind_commands(py::module_& module) {
    py::class_<Cluster>(module, "Cluster", py::module_local())
        .def(py::init())
        .def("rank", &Cluster::rank)
        .def("size", &Cluster::size);
    py::class_<Control>(module, "Control", py::module_local())
        .def(py::init<py::object>())
        .def("stop", &Control::stop)
        .def("sample", run_or_plan, Unlocked())
        .def("check", on_study<check>, Unlocked())
        .def("assess", on_study<assess>, Unlocked())
        .def("merge", merge_files, Unlocked())
        .def("fit", fit_to_data, Unlocked());
}

}  // namespace flawcast::python
