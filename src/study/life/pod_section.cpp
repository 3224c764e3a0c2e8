#include "study/life/pod_section.hpp"

#include <fmt/format.h>

#include "flawcast/error.hpp"
#include "text/limits.hpp"

namespace flawcast::study {
namespace {

using numerics::Expr;
using text::Dimension;

Expr pod_size(const Table& pod, std::string_view key, double placeholder = 1) {
    return pod.input(key, Dimension::length, Need::required, Sign::positive).value_or(placeholder);
}

service::SizeCurve read_two_point_pod(const Table& pod, bool is_lognormal) {
    const std::size_t faults = pod.error_count();
    const Expr a50 = pod_size(pod, "a50");
    const Expr a90 = pod_size(pod, "a90", 2);
    if (pod.error_count() == faults && !(pod.nominal(a90) > pod.nominal(a50))) {
        pod.error("a90", fmt::format("found {}, which is not above a50 of {}; the size found 90 % of the "
                                     "time is the larger one",
                                     pod.shown(pod.nominal(a90), text::Dimension::length),
                                     pod.shown(pod.nominal(a50), text::Dimension::length)));
    }
    return is_lognormal ? service::lognormal_pod(a50, a90) : service::log_logistic_pod(a50, a90);
}

/// What is wrong with a point that follows these, if anything.
std::string fault_of(const service::PodPoint& point, const std::vector<service::PodPoint>& before) {
    if (point.size < 0 || (!before.empty() && point.size <= before.back().size)) {
        return "the sizes must rise from 0 or more";
    }
    return point.pod >= 0 && point.pod <= 1 ? "" : fmt::format("found a POD of {:g}; give 0 to 1", point.pod);
}

std::vector<service::PodPoint> read_pod_file(const Table& pod) {
    std::vector<service::PodPoint> points;
    const std::string unit = pod.text("unit").value_or("");
    try {
        const auto file = pod.data_file("file", Need::required);
        if (!file) {
            return points;
        }
        const std::size_t sizes =
            file->column("size", {"a", "depth", "cracksize", "flawsize", "crackdepth", "flawdepth"});
        const std::size_t values = file->column("pod", {"probability", "probabilityofdetection"});
        for (std::size_t row = 0; row < file->row_count(); ++row) {
            const service::PodPoint point{file->quantity(row, sizes, Dimension::length, unit),
                                          file->quantity(row, values, Dimension::none)};
            if (const std::string fault = fault_of(point, points); !fault.empty()) {
                throw InputError(file->place(row) + ": " + fault);
            }
            points.push_back(point);
        }
    } catch (const InputError& fault) {
        pod.error("file", fault.what());
    }
    return points;
}

std::vector<service::PodPoint> read_pod_lists(const Table& pod) {
    const std::size_t faults = pod.error_count();
    const Table sizes = pod.list("sizes", Need::required);
    const Table values = pod.list("values", Need::required);
    std::vector<service::PodPoint> points;
    if (sizes.keys().size() != values.keys().size()) {
        if (pod.error_count() == faults) {
            pod.error("values", fmt::format("found {} values for {} sizes; give one for each",
                                            values.keys().size(), sizes.keys().size()));
        }
        sizes.skip_rest();
        values.skip_rest();
        return points;
    }
    for (const std::string& index : sizes.keys()) {
        const service::PodPoint point{sizes.constant(index, Dimension::length).value_or(0),
                                      values.constant(index, Dimension::none).value_or(0)};
        if (const std::string fault = fault_of(point, points);
            !fault.empty() && pod.error_count() == faults) {
            pod.error("", fault);
        }
        points.push_back(point);
    }
    return points;
}

service::SizeCurve read_pod_table(const Table& pod) {
    const std::size_t faults = pod.error_count();
    const auto points = pod.has("sizes") || pod.has("values") ? read_pod_lists(pod) : read_pod_file(pod);
    if (pod.error_count() == faults && (points.empty() || points.size() > limits::curve_points)) {
        pod.error("", fmt::format("has {} points; give 1 to {}", points.size(), limits::curve_points));
    }
    return pod.error_count() == faults ? service::tabulated_pod(points) : service::step_pod(1);
}

}  // namespace

service::SizeCurve read_pod(const Table& owner) {
    if (!owner.has("pod")) {
        owner.missing("pod",
                      R"(a detection curve, such as { curve = "log-logistic", a50 = "1 mm", a90 = "3 mm" })");
        return service::step_pod(1);
    }
    const Table pod = owner.table("pod");
    const auto name =
        pod.choice("curve", {"exponential", "log-logistic", "lognormal", "step", "table"}, Need::required);
    if (!name) {
        pod.skip_rest();
        return service::step_pod(1);
    }
    service::SizeCurve curve;
    if (name == "exponential") {
        curve = service::exponential_pod(pod_size(pod, "scale"));
    } else if (name == "step") {
        curve = service::step_pod(
            pod.input("size", Dimension::length, Need::required, Sign::non_negative).value_or(1));
    } else {
        curve = name == "table" ? read_pod_table(pod) : read_two_point_pod(pod, name == "lognormal");
    }
    const Expr most = pod.input("max", Dimension::none, Need::optional, Sign::non_negative).value_or(1);
    if (pod.nominal(most) > 1) {
        pod.error("max", fmt::format("found {:g}; give a probability from 0 to 1", pod.nominal(most)));
    }
    return service::limited_pod(curve, most);
}

}  // namespace flawcast::study
