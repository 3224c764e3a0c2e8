#include "report/topics/headline.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "report/content/lookup.hpp"
#include "report/display_units.hpp"
#include "report/format.hpp"

namespace flawcast::report {
namespace {

using results::Tree;

bool has_warning(const Tree& tree, std::string_view code) {
    return std::any_of(tree.warnings().begin(), tree.warnings().end(),
                       [code](const Warning& warning) { return warning.code == code; });
}

bool is_approximate(const Tree& tree) { return number_or_undefined(tree, "estimator/approximation") == 1; }

std::string partial_reason(const Tree& tree) {
    const std::string stopped = text_or_empty(tree, "stopped");
    if (stopped == "signal") {
        return "The run was stopped by a signal; these are the figures so far.";
    }
    if (stopped == "budget") {
        return "The budget of samples or time ran out before the target accuracy was reached.";
    }
    if (has_warning(tree, "shard")) {
        return "This is one shard of a run; `flawcast merge` joins the shards.";
    }
    return has_warning(tree, "partial") ? "Only some of the run's shards were merged." : "";
}

std::string subject_of(const Tree& tree) {
    if (const std::string id = text_or_empty(tree, "register/highest"); !id.empty()) {
        return fmt::format("Highest probability of failure{} ({})",
                           tree.contains("register/max_annual") ? " over the service life" : "", id);
    }
    std::string subject =
        tree.contains("epistemic") ? "Mean probability of failure" : "Probability of failure";
    if (tree.contains("curve/time")) {
        const std::vector<double> time = tree.numbers("curve/time");
        subject += " within " + unit_at(tree, "curve/time").quantity(time.at(time.size() - 1));
    }
    if (tree.contains("plan/count")) {
        return subject + ", with the plan";
    }
    return tree.contains("sweep") ? subject + ", for the study as written" : subject;
}

void state_probability(const Tree& tree, Verdict& verdict) {
    const Estimate pf = tree.estimate("pf");
    verdict.value = probability(pf.value);
    verdict.certainty = "95 % interval " + interval(pf);
    if (std::isnan(pf.value)) {
        verdict.value = "no estimate";
        verdict.certainty = "too little was evaluated";
    } else if (is_approximate(tree)) {
        verdict.value = "≈ " + verdict.value;
        verdict.certainty = fmt::format("{} approximation, with no interval: its error is unknown",
                                        text_or_empty(tree, "method") == "sorm" ? "SORM" : "FORM");
    } else if (pf.value == 0 && pf.upper > 0) {
        verdict.value = "below " + probability(pf.upper);
        verdict.certainty = "no failure was found; " + verdict.certainty;
    }
}

void add_odds(const Tree& tree, Table& facts) {
    const double pf = tree.number("pf");
    const double beta = number_or_undefined(tree, "beta");
    if (!std::isfinite(beta)) {
        return;
    }
    std::string index = fmt::format("β = {:.2f}", beta);
    if (pf > 1e-12 && pf < 0.2) {
        const double rounded_odds = std::stod(fmt::format("{:.1e}", 1 / pf));
        index += "; about 1 in " + whole_number(rounded_odds);
    }
    facts.rows.push_back({"Reliability index", index});
}

void add_governing_mode(const Tree& tree, Table& facts) {
    std::string governing;
    double largest = 0;
    for (const std::string& mode : tree.children("modes")) {
        if (tree.contains("modes/" + mode + "_se") && tree.number("modes/" + mode) > largest) {
            largest = tree.number("modes/" + mode);
            governing = mode;
        }
    }
    if (!governing.empty() && governing != "limit_state") {
        facts.rows.push_back({"Governing mode", fmt::format("{}, {} of failures", spaced(governing),
                                                            percent(largest / tree.number("pf")))});
    }
}

/// The position of the largest defined value; the size if there is none.
std::size_t peak_of(const std::vector<Estimate>& estimates) {
    std::size_t peak = estimates.size();
    for (std::size_t i = 0; i < estimates.size(); ++i) {
        if (estimates[i].value >= 0 &&
            (peak == estimates.size() || estimates[i].value > estimates[peak].value)) {
            peak = i;
        }
    }
    return peak;
}

void add_largest_annual(const Tree& tree, Table& facts) {
    const std::vector<Estimate> annual = tree.estimates("curve/annual");
    if (const std::size_t peak = peak_of(annual); peak < annual.size() && annual[peak].value > 0) {
        facts.rows.push_back(
            {"Largest annual",
             fmt::format("{} /year ({}), at {}", probability(annual[peak].value), interval(annual[peak]),
                         unit_at(tree, "curve/time").quantity(tree.numbers("curve/time").at(peak)))});
    }
}

void add_plan(const Tree& tree, Table& facts) {
    constexpr std::size_t most_listed = 12;
    const std::vector<double> times = tree.numbers("plan/time");
    std::string plan =
        times.empty() ? "no inspection" : counted(static_cast<double>(times.size()), "inspection");
    for (std::size_t i = 0; i < std::min(times.size(), most_listed); ++i) {
        plan += (i > 0 ? ", " : (times.size() == 1 ? ", at year " : ", at years ")) + number(times[i]);
    }
    facts.rows.push_back({"Plan", times.size() > most_listed ? plan + ", ..." : plan});
}

void add_greatest_risk(const Tree& tree, Table& facts) {
    const std::vector<double> ranks = tree.numbers("register/rank");
    facts.rows.push_back({"Components", whole_number(static_cast<double>(ranks.size()))});
    const auto first = static_cast<std::size_t>(std::find(ranks.begin(), ranks.end(), 1) - ranks.begin());
    if (first < ranks.size()) {
        facts.rows.push_back({"Ranked first by risk", tree.texts("register/id").at(first)});
    }
}

/// `annual` runs over the steps of a life, or over the components of a register.
void judge_target(const Tree& tree, const std::vector<Estimate>& annual, Verdict& verdict) {
    const double target = tree.number("plan/target");
    const auto count_over = [&](double Estimate::*part) {
        return std::count_if(annual.begin(), annual.end(),
                             [&](const Estimate& a) { return a.*part > target; });
    };
    const std::string limit = fmt::format("the target of {} /year", probability(target));
    const auto first_over =
        std::find_if(annual.begin(), annual.end(), [target](const Estimate& a) { return a.value > target; });

    std::string finding = "The annual probability of failure stays within " + limit;
    if (first_over != annual.end() && tree.contains("register")) {
        finding = fmt::format("The annual probability of failure exceeds {} for {}", limit,
                              counted(static_cast<double>(count_over(&Estimate::value)), "component"));
    } else if (first_over != annual.end()) {
        const double time =
            tree.numbers("curve/time").at(static_cast<std::size_t>(first_over - annual.begin()));
        finding = fmt::format("The annual probability of failure first exceeds {} at {}", limit,
                              unit_at(tree, "curve/time").quantity(time));
    }

    verdict.standing = Standing::unsettled;
    verdict.standing_title = "Target not settled";
    if (peak_of(annual) == annual.size()) {
        verdict.standing_reason = "There is no annual probability to hold against " + limit + ".";
    } else if (count_over(&Estimate::lower) > 0) {
        verdict.standing = Standing::exceeded;
        verdict.standing_title = "Target exceeded";
        verdict.standing_reason = finding + ".";
    } else if (!verdict.partial.empty()) {
        verdict.standing_reason = finding + ", but this result is partial.";
    } else if (std::isnan(annual[peak_of(annual)].upper)) {
        verdict.standing_reason = finding + ", but this result has no interval.";
    } else if (count_over(&Estimate::upper) > 0) {
        verdict.standing_title = "On the target, within sampling error";
        verdict.standing_reason = finding + ", but its 95 % interval spans the target.";
    } else {
        verdict.standing = Standing::met;
        verdict.standing_title = "Target met";
        verdict.standing_reason = finding + ", and so does its 95 % interval.";
        verdict.standing_reason +=
            tree.warnings().empty() ? "" : " Read the warnings before relying on this.";
    }
}

/// The target is held against `annual`, which leaves out the failures at time 0.
void add_failure_at_start(const Tree& tree, Verdict& verdict) {
    const double at_start = tree.numbers("curve/cumulative").at(0);
    if (at_start > tree.number("plan/target")) {
        verdict.standing_reason +=
            fmt::format(" Failure at time 0 is not held against the target, and its probability is {}.",
                        probability(at_start));
    }
}

}  // namespace

Verdict verdict_of(const results::Tree& tree) {
    Verdict verdict;
    verdict.subject = subject_of(tree);
    verdict.partial = partial_reason(tree);
    state_probability(tree, verdict);
    add_odds(tree, verdict.facts);
    add_governing_mode(tree, verdict.facts);
    if (tree.contains("epistemic/p05")) {
        verdict.facts.rows.push_back(
            {"Lack of knowledge",
             fmt::format("90 % sure that it is {} to {}", probability(tree.number("epistemic/p05")),
                         probability(tree.number("epistemic/p95")))});
    }
    if (tree.contains("curve/annual")) {
        add_largest_annual(tree, verdict.facts);
    }
    if (tree.contains("plan/time")) {
        add_plan(tree, verdict.facts);
    }
    if (tree.contains("register/rank")) {
        add_greatest_risk(tree, verdict.facts);
    }
    for (const char* annual : {"curve/annual", "register/max_annual"}) {
        if (tree.contains("plan/target") && tree.contains(annual)) {
            judge_target(tree, tree.estimates(annual), verdict);
        }
    }
    if (tree.contains("plan/target") && tree.contains("curve/cumulative")) {
        add_failure_at_start(tree, verdict);
    }
    return verdict;
}

}  // namespace flawcast::report
