// A study's component with every random input at its median, tried at other crack sizes and loads.
#pragma once

#include <optional>
#include <vector>

#include "fracture/failure/verdict.hpp"
#include "numerics/program.hpp"
#include "study/study.hpp"

namespace flawcast::analysis {

/// As the results name it; "none" for no mode.
std::string mode_name(std::optional<fracture::Mode> mode);

/// The first mode of the verdict that holds at these values of the inputs.
std::optional<fracture::Mode> first_mode(const fracture::Verdict& verdict, const std::vector<double>& values);

/// An embedded flaw whose ligament is too thin at these values is taken as the surface crack that it becomes.
fracture::Component as_assessed(const fracture::Component& component, const std::vector<double>& values);

class MedianComponent {
public:
    /// The study must have a component.
    explicit MedianComponent(const study::Study& study)
        : MedianComponent(*study.component, study.space.medians()) {}
    /// The component must outlive this.
    MedianComponent(const fracture::Component& component, std::vector<double> medians);

    const std::vector<double>& medians() const { return medians_; }
    double operator()(const numerics::Expr& formula) const { return value_at(formula, medians_); }

    /// The crack keeps its a/c, and only the primary loads are multiplied.
    struct Trial {
        double size = 0;
        double load_factor = 1;
    };
    struct Response {
        double k = undefined;
        /// At the second point of an elliptical crack's front.
        double k_surface = undefined;
        double k_deepest = undefined;
        /// It is never nonphysical or out_of_range.
        std::optional<fracture::Mode> mode;
    };
    /// At most one batch of trials.
    std::vector<Response> respond(const std::vector<Trial>& trials) const;

    struct Limit {
        double value = undefined;
        std::optional<fracture::Mode> mode;
    };
    /// Where the nominal crack would fail if it grew; if it fails already, the least size that does.
    /// Undefined if there is none within the solution's range.
    Limit critical_size() const;
    /// The same for the factor on the primary loads: infinite if none fails it, undefined without such loads.
    Limit critical_load_factor() const;

private:
    Limit first_failure(double Trial::*varied, double from, double to) const;

    const fracture::Component& component_;
    std::vector<double> medians_;
    Trial nominal_;
    numerics::Program program_;
};

}  // namespace flawcast::analysis
