#pragma once

#include <cstdio>
#include <map>
#include <memory>

#include "execution/run_executor.hpp"

namespace flawcast::execution {

/// Replays an analysis with the sum of its shards' journals.
///
/// Tallies can be added only once the replay has come to their job. Until then they wait in a temporary file,
/// so that each shard is read once and memory does not grow with their number.
class MergeExecutor final : public Executor {
public:
    /// `whole` ends with the journal of one plain run. It does any stage that only the joined result calls
    /// for.
    MergeExecutor(RunExecutor& whole, std::uint64_t shard_count);

    /// The shards of an earlier version need only draw alike among themselves, since no draw is added to
    /// them.
    void add_shard(std::uint64_t index, const Journal& journal, bool finished,
                   bool is_of_this_version = true);
    /// Every shard has been added, and had finished.
    bool is_complete() const { return finished_shards_ == shard_count_; }

    JobResult run(const std::string& stage, const BlockJob& job) override;
    MapResult map(const std::string& stage, std::size_t count, const Item& item) override;
    Executor& local() override { return whole_.local(); }
    void for_each(std::size_t count, const std::function<void(std::size_t)>& body) override;

    /// The stages that no shard had done.
    const std::vector<std::string>& stages_done_here() const { return stages_done_here_; }

private:
    /// Where a record lies in the temporary file. Each begins with the place of its stage's previous one.
    struct Place {
        std::uint64_t offset = 0;
        std::uint64_t size = 0;
    };
    struct CloseFile {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };

    Place write(const Bytes& bytes);
    Bytes read(const Place& place);

    RunExecutor& whole_;
    std::uint64_t shard_count_;
    std::uint64_t finished_shards_ = 0;
    bool are_all_earlier_ = true;
    std::unique_ptr<std::FILE, CloseFile> spool_;
    std::uint64_t spool_size_ = 0;
    std::map<std::string, Place> latest_records_;
    std::vector<std::string> stages_done_here_;
};

}  // namespace flawcast::execution
