#pragma once

#include <memory>
#include <string>

#include "estimate/options.hpp"
#include "model/model.hpp"
#include "random/input_space.hpp"

namespace flawcast::estimate {

/// Everything that fixes an estimate.
struct Problem {
    std::shared_ptr<const model::Model> model;
    random::InputSpace inputs;
    Options options;
    numerics::Simd simd = numerics::best_simd();
    /// Prefix of the stage names given to the executor, such as "sweep/3".
    std::string stage = "study";
};

}  // namespace flawcast::estimate
