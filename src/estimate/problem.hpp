#pragma once

#include <memory>
#include <string>

#include "estimate/options.hpp"
#include "model/model.hpp"
#include "random/input_space.hpp"

namespace flawcast::estimate {

struct PilotStart;

/// Everything that fixes an estimate.
struct Problem {
    std::shared_ptr<const model::Model> model;
    random::InputSpace inputs;
    Options options;
    numerics::Simd simd = numerics::best_simd();
    /// Prefix of the stage names given to the executor, such as "sweep/3".
    std::string stage = "study";
    /// With this, a first pilot makes no searches of its own.
    std::shared_ptr<const PilotStart> pilot_start;
};

}  // namespace flawcast::estimate
