#include "study/reader/fault.hpp"

#include <fmt/format.h>

#include "text/strings.hpp"

namespace flawcast::study {
namespace {

std::string listing_of(const std::vector<Fault>& faults) {
    constexpr std::size_t most_listed = 100;
    std::string listing;
    for (std::size_t i = 0; i < faults.size(); ++i) {
        if (i == most_listed) {
            return listing + fmt::format("\nand {} more", faults.size() - i);
        }
        const Fault& fault = faults[i];
        listing += i == 0 ? "" : "\n";
        listing += text::printable(
            fmt::format("{}: {}{}{}", fault.place, fault.key, fault.key.empty() ? "" : ": ", fault.message));
    }
    return listing;
}

}  // namespace

StudyError::StudyError(std::vector<Fault> all) : InputError(listing_of(all)), faults(std::move(all)) {}

}  // namespace flawcast::study
