#include "model/component_model.hpp"

#include <mutex>
#include <optional>

#include "model/component_margin.hpp"
#include "model/component_scores.hpp"
#include "model/component_toughness.hpp"
#include "numerics/program.hpp"
#include "results/names/answer.hpp"

namespace flawcast::model {
namespace {

using fracture::Mode;
using numerics::Expr;

/// What the plain and the conditional model share.
class JudgedComponent {
public:
    JudgedComponent(fracture::Component subject, random::InputSpace inputs)
        : component(std::move(subject)), space(std::move(inputs)), verdict(judge(component)) {}

    /// Built on first use, since plain counting never needs it.
    const numerics::Program& margin() const {
        std::call_once(once_, [&] {
            margin_ =
                std::make_unique<numerics::Program>(std::array{balanced_margin(verdict.margins, space)});
        });
        return *margin_;
    }

    fracture::Component component;
    random::InputSpace space;
    fracture::Verdict verdict;

private:
    mutable std::once_flag once_;
    mutable std::unique_ptr<numerics::Program> margin_;
};

// The outputs of the scoring program. Only the conditional model has the last two.
enum Output : std::uint8_t { k_output, code_output, fracture_output, no_toughness_output };

class ComponentEvaluator final : public Evaluator {
public:
    ComponentEvaluator(std::shared_ptr<const JudgedComponent> judged, const numerics::Program& scoring,
                       const OutcomeTable& table, bool counts, numerics::Simd simd)
        : scores_(table), judged_(std::move(judged)), scoring_(scoring, simd), counts_(counts), simd_(simd) {}

    const numerics::Column& margins(const numerics::Batch& inputs, std::size_t count) override {
        if (!margin_) {
            margin_ = std::make_unique<numerics::Machine>(judged_->margin(), simd_);
        }
        margin_->run(inputs, count);
        return margin_->output(0);
    }

    std::span<const Score> scores(const numerics::Batch& inputs, std::size_t count) override {
        scoring_.run(inputs, count);
        const numerics::Column& codes = scoring_.output(code_output);
        return counts_ ? scores_.counted(codes, count, simd_)
                       : scores_.integrated(codes, scoring_.output(fracture_output),
                                            scoring_.output(no_toughness_output), count);
    }

    const numerics::Column& k() const override { return scoring_.output(k_output); }

private:
    ComponentScores scores_;
    std::shared_ptr<const JudgedComponent> judged_;
    numerics::Machine scoring_;
    std::unique_ptr<numerics::Machine> margin_;
    bool counts_;
    numerics::Simd simd_;
};

class ComponentModel final : public Model {
public:
    ComponentModel(std::shared_ptr<const JudgedComponent> judged, const std::vector<Expr>& outputs)
        : judged_(std::move(judged)),
          scoring_(outputs),
          layout_{.counts = outputs.size() <= fracture_output,
                  .ignored_variables = unread_variables(outputs, judged_->space.size())},
          table_(layout_) {
        layout_.add({.name = paths::pf, .events = table_.modes, .cov_multiple = 1});
        table_.add_quantities(layout_);
    }

    const Layout& layout() const override { return layout_; }

    std::unique_ptr<Evaluator> evaluator(numerics::Simd simd) const override {
        return std::make_unique<ComponentEvaluator>(judged_, scoring_, table_, layout_.counts, simd);
    }

    std::shared_ptr<const Model> conditional_form() const override {
        if (!layout_.counts) {
            return nullptr;
        }
        fracture::Verdict rest = judged_->verdict;
        rest.fails[static_cast<std::size_t>(Mode::nonphysical)] = rest.impossible;
        rest.fails[static_cast<std::size_t>(Mode::fracture)] = 0;
        const Expr code = OutcomeCode::formula(rest);
        const auto integral = ToughnessIntegral::find(
            judged_->component, judged_->space, std::array{rest.reported_k, code, rest.needed_toughness});
        if (!integral) {
            return nullptr;
        }
        return std::make_shared<ComponentModel>(
            judged_, std::vector{rest.reported_k, code, integral->at_most(rest.needed_toughness),
                                 integral->vanishing()});
    }

    void write_results(std::span<const Estimate> estimates, results::Tree& tree) const override {
        table_.write(estimates, judged_->component, judged_->verdict, tree, &judged_->space);
    }

private:
    std::shared_ptr<const JudgedComponent> judged_;
    numerics::Program scoring_;
    Layout layout_;
    OutcomeTable table_;
};

}  // namespace

std::shared_ptr<const Model> component_model(const fracture::Component& component,
                                             const random::InputSpace& space) {
    const auto judged = std::make_shared<const JudgedComponent>(component, space);
    return std::make_shared<ComponentModel>(
        judged, std::vector{judged->verdict.reported_k, OutcomeCode::formula(judged->verdict)});
}

}  // namespace flawcast::model
