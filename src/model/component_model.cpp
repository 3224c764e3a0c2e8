#include "model/component_model.hpp"

#include <algorithm>
#include <mutex>
#include <optional>

#include "model/component_scores.hpp"
#include "model/component_toughness.hpp"
#include "model/expression_model.hpp"
#include "numerics/program.hpp"

namespace flawcast::model {
namespace {

using numerics::Expr;

/// What the plain and the conditional model share.
class CheckedComponent {
public:
    CheckedComponent(fracture::Component subject, random::InputSpace inputs)
        : component(std::move(subject)),
          space(std::move(inputs)),
          checks(component),
          tallies(component, checks, layout) {}

    bool rupture_is_failure() const { return component.leak && component.leak->rupture_is_failure; }

    /// Built on first use, since plain counting never needs it.
    const numerics::Program& margin() const {
        std::call_once(once_, [&] {
            margin_ =
                std::make_unique<numerics::Program>(std::array{checks.margin(rupture_is_failure(), space)});
        });
        return *margin_;
    }

    /// Of the check at this place, given its verdict.
    Expr code(std::size_t check, const fracture::Verdict& verdict) const {
        const bool is_through_wall = check > 0 && check == checks.rupture;
        return OutcomeCode::formula(verdict, is_through_wall  ? RangeEnd::ruptures
                                             : component.leak ? RangeEnd::goes_on
                                                              : RangeEnd::fails);
    }

    fracture::Component component;
    random::InputSpace space;
    ComponentChecks checks;
    Layout layout;
    ComponentTallies tallies;

private:
    mutable std::once_flag once_;
    mutable std::unique_ptr<numerics::Program> margin_;
};

/// The scoring program's first output is K. These follow for each check in turn.
enum CheckOutput : std::size_t { code_output = 1, fracture_output, no_toughness_output };
constexpr std::size_t outputs_per_check = 3;

class ComponentEvaluator final : public Evaluator {
public:
    ComponentEvaluator(std::shared_ptr<const CheckedComponent> checked, const numerics::Program& scoring,
                       bool counts, numerics::Simd simd)
        : checked_(std::move(checked)),
          scores_(checked_->component, checked_->checks, checked_->tallies),
          scoring_(scoring, simd),
          columns_(checked_->checks.verdicts.size()),
          is_plain_(counts && columns_.size() == 1 && !checked_->component.leak),
          simd_(simd) {}

    const numerics::Column& margins(const numerics::Batch& inputs, std::size_t count) override {
        if (!margin_) {
            margin_ = std::make_unique<numerics::Machine>(checked_->margin(), simd_);
        }
        margin_->run(inputs, count);
        return margin_->output(0);
    }

    std::span<const Score> scores(const numerics::Batch& inputs, std::size_t count) override {
        scoring_.run(inputs, count);
        if (is_plain_) {
            return scores_.counted(scoring_.output(code_output), count, simd_);
        }
        for (std::size_t check = 0; check < columns_.size(); ++check) {
            const auto column = [&](CheckOutput output) {
                return &scoring_.output(outputs_per_check * check + output);
            };
            columns_[check] = {column(code_output), column(fracture_output), column(no_toughness_output)};
        }
        return scores_.weighted(columns_, count);
    }

    const numerics::Column& k() const override { return scoring_.output(0); }

private:
    std::shared_ptr<const CheckedComponent> checked_;
    ComponentScores scores_;
    numerics::Machine scoring_;
    std::unique_ptr<numerics::Machine> margin_;
    std::vector<CheckColumns> columns_;
    bool is_plain_;
    numerics::Simd simd_;
};

class ComponentModel final : public Model {
public:
    ComponentModel(std::shared_ptr<const CheckedComponent> checked, const std::vector<Expr>& outputs,
                   bool counts)
        : checked_(std::move(checked)), scoring_(outputs), layout_(checked_->layout) {
        layout_.counts = counts;
        layout_.ignored_variables = unread_variables(outputs, checked_->space.size());
    }

    const Layout& layout() const override { return layout_; }

    std::unique_ptr<Evaluator> evaluator(numerics::Simd simd) const override {
        return std::make_unique<ComponentEvaluator>(checked_, scoring_, layout_.counts, simd);
    }

    std::shared_ptr<const Model> conditional_form() const override {
        const std::vector<fracture::Verdict>& verdicts = checked_->checks.verdicts;
        std::vector<Expr> outputs{verdicts.front().reported_k};
        std::size_t variable = 0;
        for (std::size_t check = 0; check < verdicts.size(); ++check) {
            const auto integrated = integrate_toughness(verdicts[check], checked_->space);
            if (!integrated || !layout_.counts) {
                return nullptr;
            }
            outputs.insert(outputs.end(), {checked_->code(check, integrated->rest), integrated->p_fracture,
                                           integrated->p_no_toughness});
            variable = integrated->variable;
        }
        // Another input may be the same as the toughness, which must then be drawn.
        const bool is_still_read =
            !std::ranges::binary_search(unread_variables(outputs, checked_->space.size()), variable);
        return is_still_read ? nullptr : std::make_shared<ComponentModel>(checked_, outputs, false);
    }

    std::optional<Screen> screen() const override {
        if (!layout_.counts) {
            return std::nullopt;
        }
        const ComponentChecks& checks = checked_->checks;
        Screen screen{checked_->code(0, checks.verdicts.front()), checks.verdicts.front().reported_k};
        // The check of a through-wall crack bears only on a sample that fails the first.
        for (std::size_t test = checks.first_test(); test < checks.verdicts.size(); ++test) {
            screen.is_unusual = either(screen.is_unusual, checked_->code(test, checks.verdicts[test]));
        }
        if (!checked_->tallies.evidence.empty()) {
            screen.ordinary_tallies = {{1, checked_->tallies.evidence[0]}};
        }
        return screen;
    }

    std::vector<AuxiliaryLimitState> auxiliary_limit_states() const override {
        if (checked_->checks.rupture == 0) {
            return {};
        }
        const Expr other_event = checked_->checks.margin(!checked_->rupture_is_failure(), checked_->space);
        return {{make_expression_model(other_event, checked_->space.size()), least_rupture_share}};
    }

    void write_results(std::span<const Estimate> estimates, results::Tree& tree) const override {
        const auto& [outcomes, evidence, tests, leak] = checked_->tallies;
        const ComponentChecks& checks = checked_->checks;
        outcomes.write(estimates, checks.verdicts[checked_->rupture_is_failure() ? checks.rupture : 0],
                       {checked_->component, &checked_->space}, tree);
        if (tests) {
            tests->write(estimates, tree);
        }
        if (leak) {
            leak->write(estimates, tree);
        }
    }

private:
    std::shared_ptr<const CheckedComponent> checked_;
    numerics::Program scoring_;
    Layout layout_;
};

}  // namespace

std::shared_ptr<const Model> component_model(const fracture::Component& component,
                                             const random::InputSpace& space) {
    const auto checked = std::make_shared<const CheckedComponent>(component, space);
    const std::vector<fracture::Verdict>& verdicts = checked->checks.verdicts;
    std::vector<Expr> outputs{verdicts.front().reported_k};
    for (std::size_t check = 0; check < verdicts.size(); ++check) {
        outputs.insert(outputs.end(), {checked->code(check, verdicts[check]), 0, 0});
    }
    return std::make_shared<ComponentModel>(checked, outputs, true);
}

}  // namespace flawcast::model
