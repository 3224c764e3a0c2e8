#include "model/k_model.hpp"

#include "numerics/program.hpp"
#include "results/names/answer.hpp"

namespace flawcast::model {
namespace {

class KEvaluator final : public Evaluator {
public:
    KEvaluator(const numerics::Program& k, numerics::Simd simd) : k_(k, simd) { margins_.fill(1); }

    const numerics::Column& margins(const numerics::Batch& /*inputs*/, std::size_t /*count*/) override {
        return margins_;
    }

    std::span<const Score> scores(const numerics::Batch& inputs, std::size_t count) override {
        k_.run(inputs, count);
        return {};
    }

    const numerics::Column& k() const override { return k_.output(0); }

private:
    numerics::Column margins_{};
    numerics::Machine k_;
};

class KModel final : public Model {
public:
    KModel(const numerics::Expr& k, std::size_t variable_count) : k_(std::array{k}) {
        layout_.add({.name = paths::pf, .events = layout_.add_tallies(1)});
        layout_.ignored_variables = unread_variables(std::array{k}, variable_count);
    }

    const Layout& layout() const override { return layout_; }

    std::unique_ptr<Evaluator> evaluator(numerics::Simd simd) const override {
        return std::make_unique<KEvaluator>(k_, simd);
    }

    void write_results(std::span<const Estimate> /*estimates*/, results::Tree& /*tree*/) const override {}

private:
    numerics::Program k_;
    Layout layout_;
};

}  // namespace

std::shared_ptr<const Model> make_k_model(const numerics::Expr& k, std::size_t variable_count) {
    return std::make_shared<KModel>(k, variable_count);
}

}  // namespace flawcast::model
