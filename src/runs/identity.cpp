#include "runs/identity.hpp"

#include <bit>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/hash.hpp"
#include "estimate/estimator.hpp"
#include "flawcast/version.hpp"
#include "numerics/program.hpp"
#include "text/strings.hpp"

namespace flawcast::runs {

namespace {

// Stored files hold these names.
constexpr const char* version_fact = "program version";
constexpr const char* arithmetic_fact = "C library";
constexpr const char* simd_fact = "instruction set (--simd)";
constexpr const char* portable_arithmetic = "portable";
constexpr const char* fused_arithmetic = "avx2 or avx512";

std::string digest(std::string_view text) { return fmt::format("checksum {:016x}", hash(0, text)); }

/// The versions of these functions differ at about one argument in a thousand.
std::string probe_arithmetic() {
    std::uint64_t sum = 0;
    for (int i = 1; i <= 4096; ++i) {
        const double x = i / 1001.0;
        for (const double y : {std::exp(x), std::log(x), std::pow(x, 2.7), std::sin(x), std::erfc(x)}) {
            sum = hash(sum, std::bit_cast<std::uint64_t>(y));
        }
    }
    return fmt::format("checksum {:016x}", sum);
}

/// A program's function is known by its margins at fixed points, near and far, since its text is not at hand.
std::string probe_limit_state(const study::Study& study, numerics::Simd simd) {
    constexpr std::size_t count = 64;
    numerics::Batch values(study.space.size());
    std::vector<double> point(values.size());
    for (std::size_t draw = 0; draw < count; ++draw) {
        for (std::size_t i = 0; i < point.size(); ++i) {
            const double share = std::ldexp(static_cast<double>(hash(hash(0, draw), i) >> 11U), -52) - 1;
            point[i] = share * static_cast<double>(1 + draw % 6);
        }
        const std::vector<double> at_point = study.space.values_at(point);
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i][draw] = at_point[i];
        }
    }
    numerics::Machine machine(numerics::Program({&*study.limit_state, 1}), simd);
    machine.run(values, count);
    // Few digits, so that machines that round differently still agree.
    return digest(fmt::format("{:.7g}", fmt::join(std::span(machine.output(0)).first(count), " ")));
}

std::string shown_fact(const RunIdentity& identity, const std::string& name) {
    const auto found = identity.facts.find(name);
    return found == identity.facts.end() ? "not given" : found->second;
}

}  // namespace

bool RunLength::is_no_shorter_than(const RunLength& earlier) const {
    if (samples || earlier.samples) {
        return samples && earlier.samples && *samples >= *earlier.samples;
    }
    return target_cov <= earlier.target_cov && max_samples >= earlier.max_samples;
}

std::string RunLength::text() const {
    return samples ? fmt::format("{} samples", *samples)
                   : fmt::format("a target_cov of {} within {} samples", target_cov, max_samples);
}

std::string RunIdentity::version() const { return shown_fact(*this, version_fact); }

void RunIdentity::save(ByteWriter& out) const {
    out.put<std::uint64_t>(facts.size());
    for (const auto& [name, value] : facts) {
        out.put(name);
        out.put(value);
    }
    out.put(length.samples.value_or(0));
    out.put(length.target_cov);
    out.put(length.max_samples);
}

RunIdentity RunIdentity::load(ByteReader& in) {
    RunIdentity identity;
    for (auto left = in.get<std::uint64_t>(); left > 0; --left) {
        const std::string name = in.get_string();
        identity.facts[name] = in.get_string();
    }
    if (const auto samples = in.get<std::uint64_t>(); samples > 0) {
        identity.length.samples = samples;
    }
    identity.length.target_cov = in.get<double>();
    identity.length.max_samples = in.get<std::uint64_t>();
    return identity;
}

RunIdentity identify(const study::Study& study, const std::string& command, numerics::Simd simd) {
    const estimate::Options& options = study.options;
    RunIdentity identity{study::flattened(study.source),
                         {options.samples, options.target_cov, options.max_samples}};
    auto& facts = identity.facts;
    for (const char* key :
         {"analysis.samples", "analysis.target_cov", "analysis.max_samples", "analysis.max_time"}) {
        facts.erase(key);
    }
    facts["analysis.seed"] = std::to_string(options.seed);
    facts["analysis.method"] = estimate::name_of(options.method);
    facts[version_fact] = version();
    static const std::string arithmetic = probe_arithmetic();
    facts[arithmetic_fact] = arithmetic;
    facts["command"] = command;
    facts[simd_fact] = simd == numerics::Simd::portable ? portable_arithmetic : fused_arithmetic;
    for (const auto& [name, content] : study.source.files) {
        facts["data file " + name] = digest(content);
    }
    if (facts.contains("limit_state.function")) {
        facts["the limit state's margins"] = probe_limit_state(study, simd);
    }
    // Sobol' points are given to the variables in order, and a user's own variables keep that of the file.
    std::string order;
    for (const random::Variable& variable : study.space.variables()) {
        order += variable.key + '\n';
    }
    facts["the list of random inputs"] = digest(order);
    return identity;
}

std::string differences(const RunIdentity& there, const RunIdentity& here, Compare compare) {
    constexpr std::size_t most_lines = 8;
    std::set<std::string> names;
    for (const RunIdentity* identity : {&there, &here}) {
        for (const auto& [name, value] : identity->facts) {
            if (shown_fact(there, name) != shown_fact(here, name)) {
                names.insert(name);
            }
        }
    }
    names.erase(arithmetic_fact);
    if (compare == Compare::studies) {
        names.erase(version_fact);
    }
    std::string lines;
    std::size_t shown = 0;
    for (const std::string& name : names) {
        if (shown++ == most_lines) {
            return lines + fmt::format("  and {} more\n", names.size() - most_lines);
        }
        lines +=
            fmt::format("  {}: {} there, {} here\n", text::printable(name),
                        text::printable(shown_fact(there, name)), text::printable(shown_fact(here, name)));
    }
    return lines;
}

std::string difference(const RunLength& there, const RunLength& here) {
    return there == here ? "" : fmt::format("  length: {} there, {} here\n", there.text(), here.text());
}

bool have_unlike_arithmetic(const RunIdentity& a, const RunIdentity& b) {
    return a.facts.contains(arithmetic_fact) && b.facts.contains(arithmetic_fact) &&
           a.facts.at(arithmetic_fact) != b.facts.at(arithmetic_fact);
}

numerics::Simd simd_like(const RunIdentity& identity) {
    if (shown_fact(identity, simd_fact) == portable_arithmetic) {
        return numerics::Simd::portable;
    }
    if (numerics::best_simd() == numerics::Simd::portable) {
        throw InputError(
            "the shards were run with AVX2 or AVX-512, which this processor lacks; merge them on one "
            "that has either");
    }
    return numerics::best_simd();
}

}  // namespace flawcast::runs
