#include "model/outcome_table.hpp"

#include "results/names/answer.hpp"

namespace flawcast::model {

numerics::Expr OutcomeCode::formula(fracture::Verdict verdict, RangeEnd range_end,
                                    const numerics::Expr& also_nonphysical) {
    using fracture::Mode;
    numerics::Expr& past_range = verdict.fails[static_cast<std::size_t>(Mode::out_of_range)];
    if (range_end == RangeEnd::ruptures) {
        past_range =
            both(past_range, !either(verdict.fails_by(Mode::collapse), verdict.fails_by(Mode::fracture)));
    }
    std::vector<numerics::Expr> conditions(verdict.fails.begin(), verdict.fails.end());
    past_range = range_end == RangeEnd::goes_on ? 0 : past_range;
    for (const ValidityFlag& flag : validity_flags) {
        conditions.push_back(flag.is_raised(verdict));
    }
    numerics::Expr& nonphysical = conditions[fracture::mode_count + nonphysical_flag];
    nonphysical = either(nonphysical, also_nonphysical);

    // A flag is often the very condition of a mode, and then sets both bits in one step.
    numerics::Expr code = 0;
    for (std::size_t bit = conditions.size(); bit-- > 0;) {
        double weight = bit_of(bit);
        for (std::size_t other = 0; other < bit; ++other) {
            if (!conditions[bit].is_constant() && conditions[other].node() == conditions[bit].node()) {
                weight += bit_of(other);
                conditions[other] = 0;
            }
        }
        code += weight * conditions[bit];
    }
    return code;
}

OutcomeTable::OutcomeTable(Layout& layout)
    : modes(layout.add_tallies(fracture::mode_count)),
      flagged_samples(layout.add_tallies(flag_count)),
      flagged_failures(layout.add_tallies(flag_count)) {}

void OutcomeTable::add_quantities(Layout& layout) {
    const Quantity pf = layout.quantities.at(0);
    first_mode_ = layout.quantities.size();
    for (std::size_t mode = 0; mode < fracture::mode_count; ++mode) {
        layout.add(
            {results::join(paths::modes::group, fracture::mode_names[mode]), modes.only(mode), pf.among});
    }
    first_flag_ = layout.quantities.size();
    for (std::size_t flag = 0; flag < flag_count; ++flag) {
        const std::string group = results::join(paths::validity::group, validity_flags[flag].code);
        // Few unweighted samples may agree with what is known of a component, so the adapted ones serve then.
        layout.add({.name = results::join(group, paths::validity::share_of_samples),
                    .events = flagged_samples.only(flag),
                    .among = pf.among,
                    .of_population = pf.among.empty()});
        layout.add({results::join(group, paths::validity::share_of_failures), flagged_failures.only(flag),
                    pf.events});
    }
}

void OutcomeTable::write(std::span<const Estimate> estimates, const fracture::Verdict& verdict,
                         const FlagContext& context, results::Tree& tree) const {
    for (std::size_t mode = fracture::mode_count; mode-- > 0;) {
        const Estimate& estimate = estimates[first_mode_ + mode];
        const bool is_ruled_out = verdict.fails[mode].is(0) && !(estimate.value > 0);
        tree.set_estimate(results::join(paths::modes::group, fracture::mode_names[mode]),
                          is_ruled_out ? Estimate{0, 0, 0, 0} : estimate);
    }
    for (std::size_t flag = 0; flag < flag_count; ++flag) {
        const std::size_t first = first_flag_ + 2 * flag;
        write_flag(validity_flags[flag], estimates[first], estimates[first + 1], context, tree);
    }
}

}  // namespace flawcast::model
