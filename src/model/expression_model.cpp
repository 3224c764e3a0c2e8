#include "model/expression_model.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include <fmt/format.h>

#include "numerics/column_ops.hpp"
#include "numerics/program.hpp"
#include "results/names/answer.hpp"

namespace flawcast::model {
namespace {

using numerics::Expr;

constexpr std::uint32_t limit_reached = 0;
constexpr std::uint32_t not_a_number = 1;

class ExpressionEvaluator final : public Evaluator {
public:
    ExpressionEvaluator(const numerics::Program& margin, const numerics::Program& outcome,
                        numerics::Simd simd)
        : margin_(margin, simd), outcome_(outcome, simd), simd_(simd) {}

    const numerics::Column& margins(const numerics::Batch& inputs, std::size_t count) override {
        margin_.run(inputs, count);
        return margin_.output(0);
    }

    std::span<const Score> scores(const numerics::Batch& inputs, std::size_t count) override {
        outcome_.run(inputs, count);
        const numerics::Column& outcomes = outcome_.output(0);
        const std::size_t failures = numerics::find_nonzero(outcomes, count, failed_, simd_);
        for (std::size_t i = 0; i < failures; ++i) {
            scores_[i] = {failed_[i], outcomes[failed_[i]] > 0 ? limit_reached : not_a_number};
        }
        return {scores_.data(), failures};
    }

    const numerics::Column& k() const override { throw std::logic_error("a limit state has no K"); }

private:
    numerics::ColumnOf<std::uint32_t> failed_{};
    std::array<Score, numerics::batch_size> scores_;
    numerics::Machine margin_;
    numerics::Machine outcome_;
    numerics::Simd simd_;
};

class ExpressionModel final : public Model {
public:
    ExpressionModel(const Expr& limit_state, std::size_t variable_count)
        : margin_(std::array{select(is_nan(limit_state), -infinity, limit_state)}),
          formula_(select(is_nan(limit_state), -1, limit_state <= 0)),
          outcome_(std::array{formula_}) {
        layout_.tally_count = 2;
        layout_.quantities = {
            {.name = paths::pf, .events = {limit_reached, not_a_number + 1}, .cov_multiple = 1},
            {.name = paths::modes::limit_state, .events = {limit_reached, limit_reached + 1}},
            {.name = paths::modes::nonphysical, .events = {not_a_number, not_a_number + 1}}};
        layout_.has_k = false;
        layout_.ignored_variables = unread_variables(std::array{limit_state}, variable_count);
    }

    const Layout& layout() const override { return layout_; }

    std::unique_ptr<Evaluator> evaluator(numerics::Simd simd) const override {
        return std::make_unique<ExpressionEvaluator>(margin_, outcome_, simd);
    }

    std::optional<Screen> screen() const override { return Screen{formula_}; }

    void write_results(std::span<const Estimate> estimates, results::Tree& tree) const override {
        tree.set_estimate(paths::modes::limit_state, estimates[1]);
        tree.set_estimate(paths::modes::nonphysical, estimates[2]);
        if (estimates[2].value > 0) {
            tree.warn(
                {codes::nonphysical,
                 fmt::format("The limit state is not a number with probability {:.3g}, as when it takes "
                             "the root or logarithm of a negative value. Those draws count as failures. "
                             "Truncate the variables with lower and upper, or guard it with if().",
                             estimates[2].value)});
        }
    }

private:
    numerics::Program margin_;
    /// 0 if safe, 1 if failed, -1 if not a number.
    Expr formula_;
    numerics::Program outcome_;
    Layout layout_;
};

}  // namespace

std::shared_ptr<const Model> make_expression_model(const Expr& limit_state, std::size_t variable_count) {
    return std::make_shared<ExpressionModel>(limit_state, variable_count);
}

}  // namespace flawcast::model
