#include "model/component_model.hpp"

#include <mutex>
#include <optional>

#include "model/component_margin.hpp"
#include "model/component_scores.hpp"
#include "model/component_toughness.hpp"
#include "numerics/program.hpp"

namespace flawcast::model {
namespace {

using fracture::Mode;
using numerics::Expr;

/// What the plain and the smoothed model share.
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

// The outputs of the scoring program. Only the smoothed model has the last two.
enum Output : std::uint8_t { k_output, code_output, broken_output, vanished_output };

class ComponentEvaluator final : public Evaluator {
public:
    ComponentEvaluator(std::shared_ptr<const JudgedComponent> judged, const numerics::Program& scoring,
                       bool counts, numerics::Simd simd)
        : judged_(std::move(judged)), scoring_(scoring, simd), counts_(counts), simd_(simd) {}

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
                       : scores_.integrated(codes, scoring_.output(broken_output),
                                            scoring_.output(vanished_output), count);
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

/// pf, then the modes, then the two shares of each concern.
Layout component_layout(const std::vector<Expr>& outputs, std::size_t variable_count) {
    const TallyRange failures{0, fracture::mode_count};
    const auto only = [](std::uint32_t tally) { return TallyRange{tally, tally + 1}; };
    Layout layout;
    layout.tally_count = component_tally_count;
    layout.counts = outputs.size() <= broken_output;
    layout.quantities.push_back({.name = "pf", .events = failures, .cov_multiple = 1});
    for (std::uint32_t mode = 0; mode < fracture::mode_count; ++mode) {
        layout.quantities.push_back(
            {.name = "modes/" + std::string(fracture::mode_names[mode]), .events = only(mode)});
    }
    for (std::uint32_t concern = 0; concern < concern_count; ++concern) {
        const std::string group = "validity/" + std::string(concern_codes[concern]);
        layout.quantities.push_back({.name = group + "/share_of_samples",
                                     .events = only(first_concern_tally + concern),
                                     .of_population = true});
        layout.quantities.push_back({.name = group + "/share_of_failures",
                                     .events = only(first_failed_concern_tally + concern),
                                     .among = failures});
    }

    std::vector<bool> used(variable_count);
    for (const Expr& output : outputs) {
        for (const std::size_t slot : slots_of(output)) {
            used.at(slot) = true;
        }
    }
    for (std::size_t variable = 0; variable < variable_count; ++variable) {
        if (!used[variable]) {
            layout.ignored_variables.push_back(variable);
        }
    }
    return layout;
}

class ComponentModel final : public Model {
public:
    ComponentModel(std::shared_ptr<const JudgedComponent> judged, const std::vector<Expr>& outputs)
        : judged_(std::move(judged)),
          scoring_(outputs),
          layout_(component_layout(outputs, judged_->space.size())) {}

    const Layout& layout() const override { return layout_; }

    std::unique_ptr<Evaluator> evaluator(numerics::Simd simd) const override {
        return std::make_unique<ComponentEvaluator>(judged_, scoring_, layout_.counts, simd);
    }

    std::shared_ptr<const Model> smoothed() const override {
        if (!layout_.counts) {
            return nullptr;
        }
        fracture::Verdict rest = judged_->verdict;
        rest.fails[static_cast<std::size_t>(Mode::nonphysical)] = rest.impossible;
        rest.fails[static_cast<std::size_t>(Mode::fracture)] = 0;
        const Expr code = code_of(rest);
        const auto integral = ToughnessIntegral::find(
            judged_->component, judged_->space, std::array{rest.reported_k, code, rest.needed_toughness});
        if (!integral) {
            return nullptr;
        }
        return std::make_shared<ComponentModel>(
            judged_, std::vector{rest.reported_k, code, integral->at_most(rest.needed_toughness),
                                 integral->vanishing()});
    }

    void describe(std::span<const Estimate> estimates, results::Tree& tree) const override {
        // What the study rules out is exactly 0, with no sampling error.
        constexpr Estimate never{0, 0, 0, 0};
        const fracture::Verdict& verdict = judged_->verdict;
        for (std::size_t mode = fracture::mode_count; mode-- > 0;) {
            tree.set_estimate("modes/" + std::string(fracture::mode_names[mode]),
                              verdict.fails[mode].is(0) ? never : estimates[1 + mode]);
        }
        for (std::size_t concern = 0; concern < concern_count; ++concern) {
            const std::size_t first = 1 + fracture::mode_count + 2 * concern;
            describe_concern(static_cast<Concern>(concern), estimates[first], estimates[first + 1],
                             judged_->component, tree, &judged_->space);
        }
    }

private:
    std::shared_ptr<const JudgedComponent> judged_;
    numerics::Program scoring_;
    Layout layout_;
};

}  // namespace

std::shared_ptr<const Model> component_model(const fracture::Component& component,
                                             const random::InputSpace& space) {
    const auto judged = std::make_shared<const JudgedComponent>(component, space);
    return std::make_shared<ComponentModel>(
        judged, std::vector{judged->verdict.reported_k, code_of(judged->verdict)});
}

}  // namespace flawcast::model
