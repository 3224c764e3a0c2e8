#include "study/cases/case_checker.hpp"

#include <algorithm>
#include <iterator>

#include "base/stop.hpp"
#include "study/reader/reader.hpp"

namespace flawcast::study {
namespace {

std::vector<Fault> faults_of(const Source& source) {
    try {
        read_case(source);
        return {};
    } catch (const StudyError& error) {
        return error.faults;
    }
}

/// The change at the fault's key, or inside it; else the innermost one around it.
std::optional<std::size_t> change_at(const Fault& fault, const std::vector<Override>& changes) {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        const Override& change = changes[i];
        const bool can_be_cause = change.value.empty() ? fault.missing : fault.place == change.origin;
        if (can_be_cause && lies_within(fault.key, change.key)) {
            found = i;
        } else if (can_be_cause && !found && lies_within(change.key, fault.key)) {
            found = i;
            break;
        }
    }
    return found;
}

}  // namespace

std::optional<std::string> why_not_per_case(std::string_view key) {
    for (const std::string_view shared :
         {"sweep", "register", "solve", "output", "title", "report", "service.start", "analysis.max_time"}) {
        if (lies_within(key, shared)) {
            return std::string(shared) + " belongs to the whole run, so it cannot differ from case to case";
        }
    }
    return std::nullopt;
}

std::optional<text::Dimension> dimension_of(const Study& study, std::string key) {
    // A lone table stands for a list of one, and its keys are known without the index.
    if (const std::size_t index = key.find(".0.");
        index != std::string::npos && !study.dimensions.contains(key)) {
        key.erase(index, 2);
    }
    const auto found = study.dimensions.find(key);
    return found == study.dimensions.end() ? std::nullopt : std::optional(found->second);
}

Source changed(Source base, const std::vector<Override>& changes) {
    std::copy_if(changes.begin(), changes.end(), std::back_inserter(base.overrides),
                 [](const Override& change) { return !change.value.empty(); });
    return base;
}

CaseChecker::CaseChecker(Source base, std::string noun) : base_(std::move(base)), warnings_(std::move(noun)) {
    try {
        as_written_ = std::make_unique<Study>(read_case(base_));
        base_.files = as_written_->source.files;
    } catch (const StudyError& error) {
        for (const Fault& fault : error.faults) {
            written_faults_.emplace_back(fault, false);
        }
    }
}

std::vector<CaseFault> CaseChecker::check(const std::string& label, const std::vector<Override>& changes,
                                          const std::function<void(const Study&)>& inspect) {
    heed_stop(1);
    has_checked_ = true;
    std::vector<CaseFault> brought;
    try {
        Study study = read_case(changed(base_, changes));
        if (inspect) {
            inspect(study);
        }
        files_.merge(study.source.files);
        warnings_.add(label, study.warnings);
        if (!first_case_) {
            first_case_ = std::make_unique<Study>(std::move(study));
        } else if ((study.life == nullptr) != (first_case_->life == nullptr)) {
            brought.push_back(
                {std::nullopt, {"", "service", "every case must have a service life, or none"}});
        }
    } catch (const StudyError& error) {
        for (const Fault& fault : error.faults) {
            const auto written =
                std::find_if(written_faults_.begin(), written_faults_.end(), [&](const auto& own) {
                    return own.first.key == fault.key && own.first.message == fault.message;
                });
            if (const auto change = change_at(fault, changes)) {
                brought.push_back({change, fault});
            } else if (written == written_faults_.end()) {
                brought.push_back({blame(fault, changes), fault});
            } else {
                written->second = true;
            }
        }
    }
    return brought;
}

// A fault may show at another key than its cause, as when a thin wall leaves no room for the study's crack.
// The cause is the change without which it goes away, and the fewest others are left.
std::optional<std::size_t> CaseChecker::blame(const Fault& fault, const std::vector<Override>& changes) {
    constexpr std::size_t most_searches = 200;
    std::optional<std::size_t> cause;
    std::size_t fewest = 0;
    ++searches_;
    for (std::size_t i = 0; i < changes.size() && searches_ <= most_searches; ++i) {
        std::vector<Override> others = changes;
        others[i].value.clear();
        const std::vector<Fault> left = faults_of(changed(base_, others));
        const bool gone = std::none_of(left.begin(), left.end(),
                                       [&](const Fault& other) { return other.key == fault.key; });
        if (gone && (!cause || left.size() < fewest)) {
            cause = i;
            fewest = left.size();
        }
    }
    return cause;
}

Study CaseChecker::finish(Source source) && {
    Study study = std::move(stands_as_written() ? *as_written_ : *first_case_);
    source.files.merge(base_.files);
    source.files.merge(files_);
    study.source = std::move(source);
    return study;
}

bool CaseChecker::stands_as_written() const {
    return as_written_ && (as_written_->life == nullptr) == (first_case_->life == nullptr);
}

std::vector<Fault> CaseChecker::faults() const {
    std::vector<Fault> own;
    for (const auto& [fault, seen] : written_faults_) {
        if (has_checked_ ? seen : !fault.missing) {
            own.push_back(fault);
        }
    }
    return own;
}

Source finish_section(Reader& reader, const CaseChecker& checker, std::vector<Fault> of_cases) {
    return finished_section(reader, checker.faults(), std::move(of_cases)).source;
}

Study finished_section(Reader& reader, std::vector<Fault> of_study, std::vector<Fault> of_cases) {
    std::vector<Fault> faults = std::move(of_study);
    Study section;
    try {
        reader.root().skip_rest();
        reader.finish(section);
    } catch (const StudyError& error) {
        // Both readings see the faults of the overrides.
        for (const Fault& fault : error.faults) {
            if (std::none_of(faults.begin(), faults.end(), [&](const Fault& other) {
                    return other.key == fault.key && other.message == fault.message;
                })) {
                faults.push_back(fault);
            }
        }
    }
    std::move(of_cases.begin(), of_cases.end(), std::back_inserter(faults));
    if (!faults.empty()) {
        throw StudyError(std::move(faults));
    }
    return section;
}

}  // namespace flawcast::study
