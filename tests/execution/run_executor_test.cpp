#include "execution/run_executor.hpp"

#include "counting_job.hpp"
#include "execution/clock.hpp"
#include "execution/merge_executor.hpp"
#include "support/catch.hpp"

namespace flawcast::execution::testing {
namespace {

Journal through_bytes(const Journal& journal) {
    ByteWriter out;
    journal.save(out);
    const Bytes bytes = out.take();
    ByteReader in(bytes);
    return Journal::load(in);
}

struct LoneRun {
    explicit LoneRun(const Journal& journal = {}, RunControl control = {})
        : executor(threads, communicator, through_bytes(journal), std::move(control)) {}

    ThreadExecutor threads{3};
    Communicator communicator;
    RunExecutor executor;
};

std::function<void(std::uint64_t)> stop_at_block(std::uint64_t last, std::atomic<bool>& stop) {
    return [last, &stop](std::uint64_t block) {
        if (block >= last) {
            stop = true;
        }
    };
}

Journal journal_of(const CountingJob& job, std::optional<Share> shard = {}) {
    LoneRun run({}, {shard});
    run.executor.run("stage", job);
    return run.executor.journal();
}

}  // namespace

TEST_CASE("a stopped job holds an unbroken range of blocks, and is resumed without doing any twice") {
    constexpr std::uint64_t length = 300'000;
    std::atomic<bool> stop = false;
    CountingJob job(length);
    job.on_block = stop_at_block(1000, stop);
    LoneRun first({}, {.stop = &stop});
    const JobResult part = first.executor.run("stage", job);
    const std::uint64_t done = sums(*part.tally).blocks;
    CHECK(part.ending == Ending::signal);
    CHECK(done < length);
    CHECK(holds_first(part, done));

    SECTION("later stages return with a little work, and are not recorded") {
        const JobResult later = first.executor.run("later", CountingJob(1'000'000'000'000));
        CHECK(later.ending == Ending::signal);
        CHECK(sums(*later.tally).blocks > 0);
        CHECK_FALSE(first.executor.journal().jobs.contains("later"));
        CHECK(first.executor.map("items", 5, counting_item).ending == Ending::signal);
    }
    SECTION("resumed") {
        const CountingJob again(length);
        CHECK(holds_first(LoneRun(first.executor.journal()).executor.run("stage", again), length));
        // Block 0 is done once more, to recognise the job.
        CHECK(again.blocks_run == length - done + 1);
    }
}

TEST_CASE("a signal is heeded between stages too") {
    std::atomic<bool> stop = false;
    LoneRun run({}, {.stop = &stop});
    CHECK_FALSE(run.executor.is_cut_short());
    stop = true;
    CHECK(run.executor.is_cut_short());
    CHECK(run.executor.cut_short() == Ending::signal);
}

TEST_CASE("the deadline ends a job") {
    LoneRun run({}, {.deadline = now()});
    CHECK(run.executor.run("stage", CountingJob(1'000'000'000'000)).ending == Ending::out_of_time);
    CHECK(run.executor.cut_short() == Ending::out_of_time);
}

TEST_CASE("a search that never ends shows progress, and is broken off on every thread") {
    std::atomic<bool> stop = false;
    std::vector<StageProgress> shown;
    const Ending cause = GENERATE(Ending::signal, Ending::out_of_time);
    LoneRun run({}, {.stop = &stop,
                     .deadline = cause == Ending::signal ? infinity : now() + 0.2,
                     .show_progress = [&](const StageProgress& progress) {
                         shown.push_back(progress);
                         stop = cause == Ending::signal;
                     }});
    CHECK_FALSE(run.executor.attempt(
        {"search"}, [&] { run.executor.for_each(3, [](std::size_t) { work_for_ever(); }); }));
    CHECK(run.executor.cut_short() == cause);
    REQUIRE_FALSE(shown.empty());
    CHECK(shown.back().stage == "search");
    CHECK(shown.back().job.samples > 0);

    CHECK_FALSE(run.executor.attempt({"later"}, [] { FAIL("work began after the stop"); }));
    CHECK(run.executor.run("later", CountingJob(5)).ending == cause);
    CHECK(run.executor.journal().jobs.empty());
}

TEST_CASE("a block that never ends is broken off, and the rounds before it are kept") {
    std::atomic<bool> stop = false;
    CountingJob job(0);
    job.target = sum_of_squares(45);
    job.on_block = [&](std::uint64_t block) {
        if (block == 25) {
            stop = true;
            work_for_ever();
        }
    };
    LoneRun first({}, {.stop = &stop});
    const JobResult part = first.executor.run("stage", job);
    const std::uint64_t done = sums(*part.tally).blocks;
    CHECK(part.ending == Ending::signal);
    CHECK((done >= 20 && done <= 25));
    CHECK(holds_first(part, done));

    job.on_block = nullptr;
    job.blocks_run = 0;
    CHECK(holds_first(LoneRun(first.executor.journal()).executor.run("stage", job), 50));
    CHECK(job.blocks_run == 50 - done + 1);
}

TEST_CASE("a resumed run gets further, however long its search takes") {
    LoneRun run({}, {.deadline = now(), .must_advance = true});
    CHECK(run.executor.attempt({"search"}, [] {
        for (const double end = now() + 0.6; now() < end;) {
            heed_stop();
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    }));
    CHECK(run.executor.run("stage", CountingJob(1'000'000'000'000)).ending == Ending::out_of_time);
    CHECK(run.executor.journal().jobs.at("stage").done > 0);
    CHECK_FALSE(run.executor.attempt({"search"}, work_for_ever));
}

TEST_CASE("a prelude can be broken off only until there is something to report") {
    LoneRun early({}, {.deadline = now()});
    CHECK_FALSE(early.executor.attempt({.is_prelude = true}, work_for_ever));

    LoneRun late({}, {.deadline = now()});
    CHECK(late.executor.attempt({.is_prelude = true}, [&] {
        late.executor.attempt({"search"}, work_for_ever);
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
        heed_stop();
    }));
}

TEST_CASE("every checkpoint leads to the same end") {
    std::vector<Journal> checkpoints;
    CountingJob job(0);
    job.target = sum_of_squares(45);
    LoneRun run({}, {.checkpoint_seconds = 0,
                     .save_checkpoint = [&](const Journal& journal) { checkpoints.push_back(journal); }});
    CHECK(holds_first(run.executor.run("stage", job), 50));
    REQUIRE(checkpoints.size() > 10);
    for (const Journal& checkpoint : checkpoints) {
        CHECK(holds_first(LoneRun(checkpoint).executor.run("stage", job), 50));
    }
}

TEST_CASE("a record is taken up only where a plain run would have come to it") {
    Journal journal = journal_of(CountingJob(100));
    SECTION("more blocks") {
        const CountingJob longer(150);
        CHECK(holds_first(LoneRun(journal).executor.run("stage", longer), 150));
        CHECK(longer.blocks_run == 51);
    }
    SECTION("fewer blocks") {
        CHECK(holds_first(LoneRun(journal).executor.run("stage", CountingJob(60)), 60));
    }
    SECTION("other draws") {
        CountingJob other(150);
        other.factor = 2;
        CHECK(sums(*LoneRun(journal).executor.run("stage", other).tally).sum == 2 * sum_of_squares(150));
    }
    SECTION("a target that is met sooner") {
        CountingJob tight(0);
        tight.target = sum_of_squares(100);
        CountingJob loose(0);
        loose.target = sum_of_squares(30);
        CHECK(holds_first(LoneRun(journal).executor.run("stage", loose), 30));
        journal = journal_of(tight);
        journal.change_length(false);
        CHECK(holds_first(LoneRun(journal).executor.run("stage", loose), 30));
    }
}

TEST_CASE("an item that is broken off goes on from its own journal") {
    constexpr std::uint64_t length = 300'000;
    std::atomic<bool> stop = false;
    CountingJob job(length);
    job.on_block = stop_at_block(1000, stop);
    const auto item = [&](std::size_t, Executor& local) { return saved(*local.run("inner", job).tally); };

    LoneRun first({}, {.stop = &stop});
    const MapResult part = first.executor.map("items", 1, item);
    CHECK(part.ending == Ending::signal);
    CHECK(part.items.at(0).empty());

    const MapResult whole = LoneRun(first.executor.journal()).executor.map("items", 1, item);
    ByteReader in(whole.items.at(0));
    CHECK(in.get<std::uint64_t>() == length);
    CHECK(in.get<std::uint64_t>() == sum_of_squares(length));
    CHECK(job.blocks_run == length + 1);
}

TEST_CASE("shards add up to the whole, even more shards than blocks") {
    const std::uint64_t count = GENERATE(1, 3, 25);
    LoneRun whole;
    MergeExecutor merger(whole.executor, count);
    for (std::uint64_t index = count; index-- > 0;) {
        LoneRun shard({}, {Share{index, count}});
        CHECK(shard.executor.run("stage", CountingJob(20)).ending == Ending::share);
        CHECK(shard.executor.map("items", 11, counting_item).ending == Ending::share);
        merger.add_shard(index, shard.executor.journal(), true);
    }
    const CountingJob job(20);
    const JobResult result = merger.run("stage", job);
    CHECK(result.ending == Ending::finished);
    CHECK(holds_first(result, 20));
    CHECK(job.blocks_run == 1);
    CHECK(holds_counting_items(merger.map("items", 11, [](std::size_t, Executor&) { return Bytes{0}; }), 11));
    CHECK(holds_first(merger.run("stage that no shard did", job), 20));
    CHECK(holds_first(LoneRun(whole.executor.journal()).executor.run("stage", CountingJob(30)), 30));
}

TEST_CASE("what cannot be split or joined is refused or marked") {
    CountingJob open_ended(0);
    open_ended.target = 1;
    CHECK_THROWS_WITH(journal_of(open_ended, Share{0, 2}), ContainsSubstring("cannot be split"));

    LoneRun whole;
    MergeExecutor merger(whole.executor, 2);
    merger.add_shard(1, journal_of(CountingJob(4), Share{1, 2}), true);
    const JobResult part = merger.run("stage", CountingJob(4));
    CHECK(part.ending == Ending::share);
    CHECK(sums(*part.tally).sum == 2 * 2 + 4 * 4);

    CountingJob other(4);
    other.factor = 2;
    merger.add_shard(0, journal_of(other, Share{0, 2}), true);
    CHECK_THROWS_WITH(merger.run("stage", CountingJob(4)), ContainsSubstring("cannot be joined"));
}

}  // namespace flawcast::execution::testing
