#include "service/life_model.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "model/component_checks.hpp"
#include "model/expression_model.hpp"
#include "model/k_model.hpp"
#include "service/history/failure_window.hpp"
#include "service/history/histories.hpp"
#include "service/history/life_margin.hpp"
#include "service/history/life_screen.hpp"

namespace flawcast::service {
namespace {

/// What the plain and the conditional model share.
struct LifeParts {
    LifeParts(fracture::Component cracked, const Life& life, random::InputSpace inputs,
              const LifeSettings& settings)
        : component(std::move(cracked)),
          space(std::move(inputs)),
          simd(settings.simd),
          histories(component, life, space, {}, settings.tabulates_paths ? TabulatedOn(simd) : std::nullopt),
          margins(histories, space, settings.margins_give_pf) {
        if (settings.plan_multiple > 0) {
            histories.tallies.curves.add_plan_goals(life, settings.plan_multiple, histories.layout);
        }
    }

    fracture::Component component;
    random::InputSpace space;
    numerics::Simd simd;
    HistoryPrograms histories;
    MarginPrograms margins;
    // The search for a thin sheet is made on first use, since plain counting never needs it.
    mutable std::once_flag window_sought;
    mutable std::unique_ptr<const WindowPrograms> window;
};

class LifeEvaluator final : public model::Evaluator {
public:
    LifeEvaluator(std::shared_ptr<const LifeParts> parts, Weighting weighting, bool to_rupture,
                  numerics::Simd simd)
        : parts_(std::move(parts)), weighting_(weighting), to_rupture_(to_rupture), simd_(simd) {}

    const numerics::Column& margins(const numerics::Batch& inputs, std::size_t count) override {
        if (!margin_) {
            margin_ = std::make_unique<LifeMargin>(parts_->histories, parts_->margins, to_rupture_, simd_);
        }
        numerics::Column& values = margin_->of(inputs, count);
        // Drawn loads of later periods can break what the study's own draw does not.
        if (weighting_ == Weighting::drawn && parts_->histories.life.renewal) {
            for (const model::Score& score : scores(inputs, count)) {
                if (parts_->histories.tallies.curves.inspected.failures.contains(score.tally)) {
                    values[score.draw] = std::min(values[score.draw], 0.0);
                }
            }
        }
        return values;
    }

    std::span<const model::Score> scores(const numerics::Batch& inputs, std::size_t count) override {
        if (!histories_) {
            histories_ = std::make_unique<Histories>(parts_->histories, weighting_, simd_);
        }
        return weighting_ == Weighting::conditional && parts_->window ? stratified_scores(inputs, count)
                                                                      : histories_->run(inputs, count);
    }

    const numerics::Column& k() const override { return histories_->k(); }

private:
    std::span<const model::Score> stratified_scores(const numerics::Batch& inputs, std::size_t count) {
        if (!window_) {
            window_ = std::make_unique<FailureWindow>(*parts_->window, simd_);
        }
        stratified_.clear();
        in_stratum_ = inputs;
        for (const Stratum& stratum : window_->strata(inputs, count)) {
            in_stratum_[parts_->window->pivot.variable] = stratum.value;
            const std::span<const model::Score> scores = histories_->run(in_stratum_, count);
            stratified_.make_room(scores.size());
            for (const model::Score& score : scores) {
                stratified_.add(score.draw, score.tally, stratum.probability[score.draw] * score.value);
            }
        }
        return stratified_.in_order_of_draw();
    }

    std::shared_ptr<const LifeParts> parts_;
    Weighting weighting_;
    /// The margins lead to ruptures, and not to breakthroughs.
    bool to_rupture_;
    numerics::Simd simd_;
    // Most evaluators are asked for only one of margins and scores.
    std::unique_ptr<LifeMargin> margin_;
    std::unique_ptr<Histories> histories_;
    std::unique_ptr<FailureWindow> window_;
    numerics::Batch in_stratum_;
    model::ScoreList stratified_;
};

model::Layout life_layout(const LifeParts& parts, Weighting weighting) {
    const HistoryPrograms& programs = parts.histories;
    const bool is_conditional = weighting == Weighting::conditional;
    model::Layout layout = programs.layout;
    layout.counts = !is_conditional;
    std::vector<Expr> read;
    for (const FlawPrograms& flaw : programs.chain.flaws) {
        std::ranges::copy(flaw.formulas.start(GrowthLimit::failure), std::back_inserter(read));
        std::ranges::transform(flaw.growth.variables, std::back_inserter(read), Expr::input);
    }
    std::vector<std::size_t> integrated;
    for (const auto& series : programs.series) {
        std::ranges::copy(series->reads(weighting), std::back_inserter(read));
        layout.counts = layout.counts && series->counts();
        if (const auto variable = series->integrated_variable(); variable && is_conditional) {
            integrated.push_back(*variable);
        }
    }
    if (is_conditional && parts.window) {
        layout.stratified_variable = integrated.emplace_back(parts.window->pivot.variable);
        layout.has_k = false;
    }
    layout.ignored_variables = model::unread_variables(read, parts.space.size());
    std::ranges::copy(integrated, std::back_inserter(layout.ignored_variables));
    return layout;
}

class WeightedLife final : public LifeModel, public std::enable_shared_from_this<WeightedLife> {
public:
    WeightedLife(std::shared_ptr<const LifeParts> parts, Weighting weighting, bool to_rupture)
        : parts_(std::move(parts)),
          weighting_(weighting),
          to_rupture_(to_rupture),
          layout_(life_layout(*parts_, weighting)) {}

    const model::Layout& layout() const override { return layout_; }

    std::unique_ptr<model::Evaluator> evaluator(numerics::Simd simd) const override {
        return std::make_unique<LifeEvaluator>(parts_, weighting_, to_rupture_, simd);
    }

    const HistoryPrograms& histories() const override { return parts_->histories; }

    const WindowPrograms* failure_window() const override {
        std::call_once(parts_->window_sought, [&] {
            parts_->window =
                find_thin_sheet(parts_->component, parts_->histories,
                                {.model = shared_from_this(), .inputs = parts_->space, .simd = parts_->simd});
        });
        return parts_->window.get();
    }

    std::shared_ptr<const Model> conditional_form() const override {
        const bool gains = weighting_ == Weighting::drawn &&
                           (failure_window() != nullptr || parts_->histories.life.event_variate);
        return gains ? std::make_shared<WeightedLife>(parts_, Weighting::conditional, to_rupture_) : nullptr;
    }

    std::shared_ptr<const Model> k_model() const override {
        return model::make_k_model(judge(parts_->component).reported_k, parts_->space.size());
    }

    std::optional<model::Screen> screen() const override {
        return weighting_ == Weighting::drawn ? screen_of(parts_->histories) : std::nullopt;
    }

    std::vector<model::AuxiliaryLimitState> auxiliary_limit_states() const override {
        const fracture::Component& component = parts_->component;
        std::vector<model::AuxiliaryLimitState> states;
        if (component.material.toughness) {
            // The first years' failures are those of a low toughness or a high load, far from those of
            // growth.
            const Expr as_built = model::ComponentChecks(component).margin(to_rupture_, parts_->space);
            states.push_back({model::make_expression_model(as_built, parts_->space.size())});
        }
        if (component.leak) {
            states.push_back({std::make_shared<WeightedLife>(parts_, weighting_, !to_rupture_),
                              model::least_rupture_share});
        }
        return states;
    }

    std::optional<results::LifeCurve> life_curve(std::span<const Estimate> estimates) const override {
        return parts_->histories.tallies.curves.curve(parts_->histories.life, estimates);
    }

    void write_results(std::span<const Estimate> estimates, results::Tree& tree) const override {
        const HistoryPrograms& programs = parts_->histories;
        // The modes are those of the last flaw that the event of pf follows.
        const std::vector<FlawPrograms>& flaws = programs.chain.flaws;
        const CrackFormulas& formulas =
            flaws[flaws.size() - (flaws.back().formulas.is_leak() && !to_rupture_ ? 2 : 1)].formulas;
        programs.tallies.outcomes.write(estimates, formulas.verdict(formulas.slot_crack()),
                                        {parts_->component, nullptr, programs.life.growth.nonphysical_keys},
                                        tree);
        programs.tallies.write_leak(programs.life, estimates, tree);
        programs.tallies.curves.write(programs.life, estimates, tree);
        for (const auto& series : programs.series) {
            series->write(estimates, tree);
        }
    }

private:
    std::shared_ptr<const LifeParts> parts_;
    Weighting weighting_;
    /// The margins lead to ruptures, and not to breakthroughs.
    bool to_rupture_;
    model::Layout layout_;
};

}  // namespace

std::shared_ptr<const LifeModel> life_model(const fracture::Component& component, const Life& life,
                                            const random::InputSpace& space, const LifeSettings& settings) {
    return std::make_shared<WeightedLife>(std::make_shared<LifeParts>(component, life, space, settings),
                                          Weighting::drawn,
                                          component.leak && component.leak->rupture_is_failure);
}

}  // namespace flawcast::service
