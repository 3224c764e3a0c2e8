// The one door between the public handles and the types behind them.
#pragma once

#include <utility>

#include "flawcast/results.hpp"
#include "flawcast/study.hpp"
#include "results/tree.hpp"
#include "study/reader/source.hpp"

namespace flawcast {

struct Study::State {
    study::Source source;
};

struct Results::State {
    results::Tree tree;
};

struct Access {
    static const study::Source& source(const Study& study) { return study.state_->source; }
    static const results::Tree& tree(const Results& results) { return results.state_->tree; }

    static Results wrap(results::Tree tree) {
        Results results;
        results.state_ = std::make_shared<const Results::State>(Results::State{std::move(tree)});
        return results;
    }
};

}  // namespace flawcast
