#include "estimate/tallies/sample_tally.hpp"

#include <bit>

#include "base/checksum.hpp"
#include "estimate/samplers/block_schedule.hpp"
#include "estimate/tallies/format_1.hpp"

namespace flawcast::estimate {
namespace {

/// A saved tally begins with this byte. One of format 1 begins with the flag of an exact sum, which is 0
/// or 1.
constexpr std::uint8_t named_format = 2;

}  // namespace

SampleTally::SampleTally(const Problem& problem, double typical_k)
    : k(typical_k),
      draws(problem.options.stored_draws, problem.inputs.size()),
      failures(problem.options.stored_failures, problem.inputs.size()),
      all_(problem.model->layout().quantities),
      pf_alone_(all_.first(1)),
      quantities_(all_) {}

void SampleTally::add_block(std::uint64_t block, std::span<const double> tallies, double draw_count,
                            const WeightSums& weights) {
    quantities_.add_block(tallies, draw_count);
    const std::size_t octave = std::bit_width(samples_before(block) / 1024);
    if (octave >= octaves_.size()) {
        octaves_.resize(octave + 1, RatioTally(pf_alone_));
    }
    octaves_[octave].add_block(tallies, draw_count);
    weight_sum_.add(weights.sum);
    squared_weight_sum_.add(weights.sum_of_squares);
    note_heaviest(weights.heaviest, weights.heaviest_draw);
}

void SampleTally::note_heaviest(double weight, std::uint64_t draw) {
    if (weight > heaviest_ || (weight == heaviest_ && draw < heaviest_draw_)) {
        heaviest_ = weight;
        heaviest_draw_ = draw;
    }
}

void SampleTally::save(ByteWriter& out) const {
    out.put(named_format);
    write(out, {});
}

std::uint64_t SampleTally::fingerprint(std::span<const std::uint8_t> stored) const {
    const bool is_format_1 = !stored.empty() && stored.front() != named_format;
    ByteWriter out;
    write(out, is_format_1 ? format_1_names(all_) : std::vector{all_.front().name});
    return checksum(out.take());
}

void SampleTally::write(ByteWriter& out, std::span<const std::string> names) const {
    const auto put = [&](const RatioTally& tally, std::size_t count) {
        names.empty() ? tally.save(out) : tally.save_unnamed(out, names.first(count));
    };
    put(quantities_, names.size());
    out.put(static_cast<std::uint8_t>(octaves_.size()));
    for (const RatioTally& octave : octaves_) {
        put(octave, 1);
    }
    weight_sum_.save(out);
    squared_weight_sum_.save(out);
    out.put(heaviest_);
    out.put(heaviest_draw_);
    k.save(out);
    draws.save(out);
    failures.save(out);
}

void SampleTally::merge(ByteReader& in) {
    std::vector<std::string> names;
    if (ByteReader(in).get<std::uint8_t>() == named_format) {
        in.get<std::uint8_t>();
    } else {
        names = format_1_names(all_);
    }
    const auto take = [&](RatioTally& tally, std::size_t count) {
        names.empty() ? tally.merge(in) : tally.merge_unnamed(in, std::span(names).first(count));
    };
    take(quantities_, names.size());
    const std::size_t octave_count = in.get<std::uint8_t>();
    octaves_.resize(std::max(octaves_.size(), octave_count), RatioTally(pf_alone_));
    for (RatioTally& octave : std::span(octaves_).first(octave_count)) {
        take(octave, 1);
    }
    weight_sum_.merge(numerics::ExactSum::load(in));
    squared_weight_sum_.merge(numerics::ExactSum::load(in));
    const auto weight = in.get<double>();
    note_heaviest(weight, in.get<std::uint64_t>());
    k.merge(in);
    draws.merge(in);
    failures.merge(in);
}

double SampleTally::effective_failures() const {
    const double sum = weight_sum_.value();
    return sum > 0 ? sum / squared_weight_sum_.value() * sum : 0;
}

Result SampleTally::result(const DrawKind& kind) const {
    const double draw_count = quantities_.draws();
    ByteReader::require(draw_count >= 0 && draw_count < 0x1p63);
    Result result;
    for (std::size_t quantity = 0; quantity < quantities_.size(); ++quantity) {
        result.estimates.push_back(quantities_.estimate(quantity, kind));
    }
    result.samples = result.evaluations = static_cast<std::uint64_t>(draw_count);
    result.draws = draws.draws();
    result.failures = failures.draws();

    RatioTally so_far(pf_alone_);
    for (const RatioTally& octave : octaves_) {
        so_far.merge(octave);
        if (octave.draws() > 0 && so_far.draws() <= draw_count) {
            result.convergence.push_back(
                {static_cast<std::uint64_t>(so_far.draws()), so_far.estimate(0, kind)});
        }
    }
    if (const double sum = weight_sum_.value(); sum > 0) {
        result.effective_failures = effective_failures();
        result.heaviest_share = heaviest_ / sum;
        result.heaviest_draw = heaviest_draw_;
    }
    return result;
}

}  // namespace flawcast::estimate
