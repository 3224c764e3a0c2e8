#include "service/life_model.hpp"

#include <algorithm>
#include <utility>

#include "model/component_model.hpp"
#include "service/history/histories.hpp"
#include "service/history/life_margin.hpp"

namespace flawcast::service {
namespace {

/// What the plain and the smoothed model share.
struct LifeParts {
    LifeParts(fracture::Component cracked, const Life& life, const random::InputSpace& space,
              double plan_multiple)
        : component(std::move(cracked)),
          histories(component, life, space),
          margins(histories),
          quantities(life, plan_multiple) {
        if (component.material.toughness) {
            as_built = model::component_model(component, space);
        }
    }

    fracture::Component component;
    HistoryPrograms histories;
    MarginPrograms margins;
    LifeQuantities quantities;
    /// The first years' failures are those of a low toughness or a high load, far from those of growth.
    std::shared_ptr<const model::Model> as_built;
};

class LifeEvaluator : public model::Evaluator {
public:
    LifeEvaluator(std::shared_ptr<const LifeParts> parts, Weighting weighting, numerics::Simd simd)
        : parts_(std::move(parts)), weighting_(weighting), simd_(simd) {}

    const numerics::Column& margins(const numerics::Batch& inputs, std::size_t count) override {
        if (!margin_) {
            margin_ = std::make_unique<LifeMargin>(parts_->histories, parts_->margins, simd_);
        }
        numerics::Column& values = margin_->of(inputs, count);
        // Drawn loads of later periods can break what the study's own draw does not.
        if (weighting_ == Weighting::drawn && parts_->histories.life.renewal) {
            const model::TallyRange failures = parts_->quantities.list().front().events;
            for (const model::Score& score : scores(inputs, count)) {
                if (failures.contains(score.tally)) {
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
        return histories_->run(inputs, count);
    }

    const numerics::Column& k() const override { return histories_->k(); }

private:
    std::shared_ptr<const LifeParts> parts_;
    Weighting weighting_;
    numerics::Simd simd_;
    // Most evaluators are asked for only one of the two.
    std::unique_ptr<LifeMargin> margin_;
    std::unique_ptr<Histories> histories_;
};

/// The variables that nothing in the life reads, such as the repair size of a plan that is not being made.
std::vector<std::size_t> unread_variables(const HistoryPrograms& programs, Weighting weighting) {
    const Life& life = programs.life;
    const CrackFormulas& formulas = programs.formulas;
    std::vector<Expr> read = formulas.start(LoadCheck::always);
    for (const Inspection& inspection : life.inspections) {
        read.push_back(inspection.repair_size);
        read.push_back(life.techniques[inspection.technique].response(formulas.slot(crack_size_slot)));
    }
    if (life.chance && (weighting == Weighting::drawn || programs.renewed.size() > 0)) {
        read.push_back(Expr::input(*life.chance));
    }
    std::vector<bool> is_read(formulas.variable_count() + renewed_slots);
    for (const Expr& formula : read) {
        for (const std::size_t slot : slots_of(formula)) {
            is_read[slot] = true;
        }
    }
    for (const std::size_t variable : programs.growth.variables) {
        is_read[variable] = true;
    }
    std::vector<std::size_t> unread;
    for (std::size_t variable = 0; variable < formulas.variable_count(); ++variable) {
        if (!is_read[variable]) {
            unread.push_back(variable);
        }
    }
    return unread;
}

class LifeModel : public model::Model {
public:
    LifeModel(std::shared_ptr<const LifeParts> parts, Weighting weighting)
        : parts_(std::move(parts)), weighting_(weighting) {
        const Life& life = parts_->histories.life;
        const bool has_findings = std::any_of(
            life.inspections.begin(), life.inspections.end(),
            [&](const Inspection& inspection) { return life.action_of(inspection) == Action::finding; });
        layout_ = {.tally_count = parts_->histories.tallies.count,
                   .quantities = parts_->quantities.list(),
                   .counts = weighting == Weighting::drawn && !has_findings,
                   .ignored_variables = unread_variables(parts_->histories, weighting)};
    }

    const model::Layout& layout() const override { return layout_; }

    std::unique_ptr<model::Evaluator> evaluator(numerics::Simd simd) const override {
        return std::make_unique<LifeEvaluator>(parts_, weighting_, simd);
    }

    std::shared_ptr<const Model> smoothed() const override {
        const bool has_chance = parts_->histories.life.chance.has_value();
        return weighting_ == Weighting::drawn && has_chance
                   ? std::make_shared<LifeModel>(parts_, Weighting::smoothed)
                   : nullptr;
    }

    std::shared_ptr<const Model> side_region() const override { return parts_->as_built; }

    void describe(std::span<const Estimate> estimates, results::Tree& tree) const override {
        parts_->quantities.describe(parts_->component, parts_->histories.life, estimates, tree);
    }

private:
    std::shared_ptr<const LifeParts> parts_;
    Weighting weighting_;
    model::Layout layout_;
};

}  // namespace

std::shared_ptr<const model::Model> life_model(const fracture::Component& component, const Life& life,
                                               const random::InputSpace& space, double plan_multiple) {
    return std::make_shared<LifeModel>(std::make_shared<LifeParts>(component, life, space, plan_multiple),
                                       Weighting::drawn);
}

}  // namespace flawcast::service
