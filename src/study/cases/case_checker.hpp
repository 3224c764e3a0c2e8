// Validates the cases of a sweep or a register one by one, and tells their faults from the study's own.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "study/cases/case_warnings.hpp"
#include "study/study.hpp"

namespace flawcast::study {

/// Why a key cannot differ between cases; nothing if it can.
std::optional<std::string> why_not_per_case(std::string_view key);

/// The kind of quantity that the study read at a key; nothing if it read no number there.
std::optional<text::Dimension> dimension_of(const Study& study, std::string key);

/// The study with these changes after its own overrides. A change with an empty value is left out.
Source changed(Source base, const std::vector<Override>& changes);

struct CaseFault {
    /// The position of the change that is to blame, if one is.
    std::optional<std::size_t> change;
    Fault fault;

    bool is_unknown_key() const { return fault.unknown; }
};

class CaseChecker {
public:
    /// The study need not be valid by itself: only the faults that remain in some case count.
    CaseChecker(Source base, std::string noun);

    /// Returns the faults that the changes brought. `inspect` sees the case if it has none.
    std::vector<CaseFault> check(const std::string& label, const std::vector<Override>& changes,
                                 const std::function<void(const Study&)>& inspect = nullptr);

    /// Null until a case is valid.
    const Study* first_case() const { return first_case_.get(); }
    /// The study's own, each once. With no case to go by, a missing key is not counted.
    std::vector<Fault> faults() const;
    std::vector<Warning> warnings() const { return warnings_.gathered(); }

    // These two need every case to have been valid.
    /// False if the study is incomplete without a case's changes.
    bool stands_as_written() const;
    /// The study as written, or else its first case; with this source, and the data files of all the cases.
    Study finish(Source source) &&;

private:
    std::optional<std::size_t> blame(const Fault& fault, const std::vector<Override>& changes);

    Source base_;
    std::unique_ptr<Study> as_written_;
    std::unique_ptr<Study> first_case_;
    /// Of the study as written, and whether each has been seen in a case.
    std::vector<std::pair<Fault, bool>> written_faults_;
    bool has_checked_ = false;
    std::map<std::string, std::string> files_;
    CaseWarnings warnings_;
    std::size_t searches_ = 0;
};

class Reader;

/// Ends the reading of [sweep] or [register]. What it returns has only the source with the files read, and
/// the section's own statements and warnings. Throws StudyError with the faults of the section, of the study,
/// and of the cases, if there are any.
Study finished_section(Reader& reader, std::vector<Fault> of_study, std::vector<Fault> of_cases);
/// The same, for the source alone.
Source finish_section(Reader& reader, const CaseChecker& checker, std::vector<Fault> of_cases);

}  // namespace flawcast::study
