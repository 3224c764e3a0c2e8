#include "execution/merge_executor.hpp"

#include <cerrno>
#include <cstdlib>
#include <optional>
#include <system_error>

#include <fmt/format.h>
#include <unistd.h>

namespace flawcast::execution {

namespace {

void require_spool(bool sound) {
    if (!sound) {
        throw std::system_error(
            errno, std::generic_category(),
            "cannot keep the shards' tallies in a temporary file, in TMPDIR or else /tmp");
    }
}

/// As std::tmpfile, but that ignores TMPDIR, by which a batch system names a job's own disk.
std::FILE* open_spool() {
    const char* folder = std::getenv("TMPDIR");
    std::string name =
        std::string(folder != nullptr && *folder != '\0' ? folder : "/tmp") + "/flawcast-XXXXXX";
    const int descriptor = ::mkstemp(name.data());
    require_spool(descriptor >= 0);
    ::unlink(name.c_str());
    return ::fdopen(descriptor, "w+b");
}

[[noreturn]] void refuse_unlike_stage(const std::string& stage) {
    throw InputError(
        fmt::format("these shards cannot be joined: their stage {} does not draw what one whole run would. "
                    "Either it depends on "
                    "the result of an earlier stage, and the study must be run whole, or another build of "
                    "Flawcast made them",
                    stage));
}

}  // namespace

MergeExecutor::MergeExecutor(RunExecutor& whole, std::uint64_t shard_count)
    : whole_(whole), shard_count_(shard_count), spool_(open_spool()) {
    require_spool(spool_ != nullptr);
}

void MergeExecutor::add_shard(std::uint64_t index, const Journal& journal, bool finished,
                              bool is_of_this_version) {
    are_all_earlier_ = are_all_earlier_ && !is_of_this_version;
    finished_shards_ += finished ? 1 : 0;
    for (const auto& [stage, record] : journal.jobs) {
        Place& latest = latest_records_[stage];
        ByteWriter out;
        out.put(latest.offset);
        out.put(latest.size);
        out.put(index);
        record.save(out);
        latest = write(out.take());
    }
    for (const auto& [stage, items] : journal.maps) {
        whole_.journal().maps[stage].insert(items.begin(), items.end());
    }
}

JobResult MergeExecutor::run(const std::string& stage, const BlockJob& job) {
    if (is_complete() && !latest_records_.contains(stage)) {
        stages_done_here_.push_back(stage);
        return whole_.run(stage, job);
    }
    BlockRunner runner(job, whole_.pool());
    const std::uint64_t length = job.next_stop(0);
    auto total = job.empty_tally();
    std::uint64_t done = 0;
    std::optional<std::uint64_t> common;
    for (Place place = latest_records_[stage]; place.size > 0;) {
        const Bytes bytes = read(place);
        ByteReader in(bytes);
        place = {in.get<std::uint64_t>(), in.get<std::uint64_t>()};
        const Share share{in.get<std::uint64_t>(), shard_count_};
        const JobRecord record = JobRecord::load(in);
        common = are_all_earlier_ ? common.value_or(record.fingerprint) : runner.fingerprint(record.tally);
        if (record.fingerprint != *common || record.done > share.size_before(length)) {
            refuse_unlike_stage(stage);
        }
        merge_saved(record.tally, *total);
        done += record.done;
    }
    if (!is_complete()) {
        return {std::move(total), Ending::share};
    }
    if (done != length || !job.has_fixed_length()) {
        refuse_unlike_stage(stage);
    }
    whole_.journal().jobs[stage] = {done, runner.fingerprint(), false, saved(*total)};
    return {std::move(total), Ending::finished};
}

MapResult MergeExecutor::map(const std::string& stage, std::size_t count, const Item& item) {
    if (is_complete()) {
        return whole_.map(stage, count, item);
    }
    return {finished_items(whole_.journal().maps[stage], count), Ending::share};
}

void MergeExecutor::for_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    whole_.for_each(count, body);
}

MergeExecutor::Place MergeExecutor::write(const Bytes& bytes) {
    require_spool(std::fwrite(bytes.data(), 1, bytes.size(), spool_.get()) == bytes.size());
    spool_size_ += bytes.size();
    return {spool_size_ - bytes.size(), bytes.size()};
}

Bytes MergeExecutor::read(const Place& place) {
    Bytes bytes(place.size);
    require_spool(std::fseek(spool_.get(), static_cast<long>(place.offset), SEEK_SET) == 0 &&
                  std::fread(bytes.data(), 1, bytes.size(), spool_.get()) == bytes.size());
    return bytes;
}

}  // namespace flawcast::execution
