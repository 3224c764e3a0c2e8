// A validated study.
#pragma once

#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/estimate.hpp"
#include "estimate/options.hpp"
#include "flawcast/warning.hpp"
#include "numerics/expr.hpp"
#include "random/input_space.hpp"
#include "study/reader/fault.hpp"
#include "study/reader/source.hpp"
#include "text/display_unit.hpp"

namespace flawcast::fracture {
struct Component;
}
namespace flawcast::service {
struct Life;
}

namespace flawcast::study {

struct Sweep;
struct Register;
struct Solve;

/// A physical input under its key, as a formula of the study's variables.
struct Input {
    std::string key;
    text::Dimension dimension = text::Dimension::none;
    numerics::Expr value;
    /// How it was understood, in fixed units: "lognormal, mean 5 mm, cov 0.4".
    std::string description;
    /// The reading, where the input is a `measured` one.
    double measured = undefined;
};

/// From [report]. Any may be empty.
struct TitleBlock {
    std::string client;
    std::string document;
    std::string revision;
    std::string author;
    /// Of the costs, such as "EUR".
    std::string currency;
};

/// What a reader took one key to mean: a number, some words, or the input of that key if it has neither.
struct Statement {
    std::string key;
    std::string words;
    /// In the fixed unit of the dimension.
    double value = undefined;
    text::Dimension dimension = text::Dimension::none;

    bool is_input() const { return words.empty() && std::isnan(value); }
};

struct Study {
    /// With every data file that was read.
    Source source;
    std::string title;
    TitleBlock title_block;
    /// From `service.start`, in days since 1970-01-01; text/calendar.hpp turns years into dates with it.
    std::optional<double> start_day;
    /// Where one row of a register is taken as the study, its id.
    std::string row_id;

    std::vector<Input> inputs;
    random::InputSpace space;
    /// Of every key that was asked for as a quantity or a number, a distribution's parameters included.
    std::map<std::string, text::Dimension> dimensions;
    /// In the order of reading. Of two for one key, the later holds.
    std::vector<Statement> statements;

    // One of these two.
    std::shared_ptr<const fracture::Component> component;
    std::optional<numerics::Expr> limit_state;

    // Null where the study has no such section.
    std::shared_ptr<const service::Life> life;
    std::shared_ptr<const Sweep> sweep;
    std::shared_ptr<const Register> plant_register;
    std::shared_ptr<const Solve> solve;

    /// The largest pf allowed, from `failure.target`. Undefined if there is none.
    double pf_target = undefined;

    estimate::Options options;
    std::optional<double> max_seconds;
    /// From `output.brief`: only what a row of a register gets is worked out.
    bool brief = false;
    /// For the terminal and the report only.
    bool us_units = false;

    std::vector<Warning> warnings;

    text::UnitSystem unit_system() const { return us_units ? text::UnitSystem::us : text::UnitSystem::si; }
};

/// Throws StudyError listing every fault.
Study read_study(const Source& source);

/// The same with [solve] left unread.
Study read_cases(const Source& source);

/// The same for one case of a study: its [sweep], [register] and [solve] are left unread.
Study read_case(const Source& source);

}  // namespace flawcast::study
