// Ranks are threads here, so that odd numbers of them and faults on any rank are cheap to try.
#include "execution/ranks/communicator.hpp"

#include <algorithm>
#include <list>
#include <mutex>
#include <thread>

#include "execution/counting_job.hpp"
#include "execution/run_executor.hpp"
#include "support/catch.hpp"

namespace flawcast::execution::testing {
namespace {

struct Letter {
    std::size_t to = 0;
    Channel channel{};
    Message message;
};

struct Post {
    std::size_t ranks = 0;
    std::mutex mutex;
    std::list<Letter> letters;
};

class PostNetwork final : public Network {
public:
    PostNetwork(Post& post, std::size_t rank) : post_(post), rank_(rank) {}

    std::size_t rank() const override { return rank_; }
    std::size_t size() const override { return post_.ranks; }

    void send(std::size_t to, Channel channel, const Bytes& bytes) override {
        const std::scoped_lock lock(post_.mutex);
        post_.letters.push_back({to, channel, {rank_, bytes}});
    }

    std::optional<Message> poll(std::optional<std::size_t> from, Channel channel) override {
        const std::scoped_lock lock(post_.mutex);
        const auto found = std::ranges::find_if(post_.letters, [&](const Letter& letter) {
            return letter.to == rank_ && letter.channel == channel && (!from || letter.message.from == from);
        });
        if (found == post_.letters.end()) {
            return std::nullopt;
        }
        Message message = std::move(found->message);
        post_.letters.erase(found);
        return message;
    }

private:
    Post& post_;
    std::size_t rank_;
};

using Verdicts = std::vector<std::string>;

/// What each rank's work returned, or the error that it ended with.
Verdicts on_ranks(std::size_t ranks, const std::function<std::string(Communicator&)>& work) {
    Post post{ranks};
    Verdicts verdicts(ranks);
    std::vector<std::thread> threads;
    threads.reserve(ranks);
    for (std::size_t rank = 0; rank < ranks; ++rank) {
        threads.emplace_back([&, rank] {
            Communicator communicator(std::make_unique<PostNetwork>(post, rank));
            try {
                communicator.together(
                    [&] { communicator.together([&] { verdicts[rank] = work(communicator); }); });
            } catch (const InputError& error) {
                verdicts[rank] = std::string("input: ") + error.what();
            } catch (const std::exception& error) {
                verdicts[rank] = error.what();
            }
        });
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    CHECK(post.letters.empty());
    return verdicts;
}

}  // namespace

TEST_CASE("a reduction takes the ranks in order, for any number of them") {
    const std::size_t ranks = GENERATE(1, 2, 3, 5, 8, 13);
    const Verdicts verdicts = on_ranks(ranks, [](Communicator& communicator) {
        const Bytes letters =
            communicator.concatenate({static_cast<std::uint8_t>('a' + communicator.rank())});
        return std::string(letters.begin(), letters.end());
    });
    CHECK(verdicts == Verdicts(ranks, std::string("abcdefghijklm").substr(0, ranks)));
}

TEST_CASE("every rank gets the whole result of every kind of stage") {
    const std::size_t ranks = GENERATE(2, 5);
    const Verdicts verdicts = on_ranks(ranks, [](Communicator& communicator) {
        ThreadExecutor threads(2);
        RunExecutor executor(threads, communicator, {}, {});
        CountingJob to_target(0);
        to_target.target = sum_of_squares(35);
        const bool fixed = holds_first(executor.run("fixed", CountingJob(100'000)), 100'000);
        const bool open = holds_first(executor.run("open", to_target), 40);
        const bool items = holds_counting_items(executor.map("items", 30, counting_item), 30);
        return fixed && open && items ? "right" : "wrong";
    });
    CHECK(verdicts == Verdicts(ranks, "right"));
}

TEST_CASE("a slow rank leaves the rest to the others") {
    constexpr std::uint64_t length = 1000;
    const std::size_t slow_rank = GENERATE(0, 2);
    std::atomic<std::uint64_t> done_by_others = 0;
    const Verdicts verdicts = on_ranks(3, [&](Communicator& communicator) {
        CountingJob job(length);
        job.on_block = [&](std::uint64_t block) {
            done_by_others += communicator.rank() != slow_rank && block > 0 ? 1 : 0;
            if (communicator.rank() == slow_rank) {
                std::this_thread::sleep_for(std::chrono::milliseconds(50));
            }
        };
        ThreadExecutor threads(1);
        return holds_first(RunExecutor(threads, communicator, {}, {}).run("stage", job), length) ? "right"
                                                                                                 : "wrong";
    });
    CHECK(verdicts == Verdicts(3, "right"));
    CHECK(done_by_others > 0.9 * length);
}

TEST_CASE("a signal on one rank stops all at the same block") {
    const std::size_t signalled = GENERATE(0, 2);
    const Verdicts verdicts = on_ranks(3, [&](Communicator& communicator) {
        const std::atomic<bool> stop = communicator.rank() == signalled;
        ThreadExecutor threads(1);
        const JobResult result = RunExecutor(threads, communicator, {}, {.stop = &stop})
                                     .run("stage", CountingJob(1'000'000'000'000));
        const std::uint64_t blocks = sums(*result.tally).blocks;
        const bool is_unbroken = blocks > 1'000'000 || holds_first(result, blocks);
        return result.ending == Ending::signal && is_unbroken ? std::to_string(blocks) : "wrong";
    });
    CHECK(verdicts[0] != "wrong");
    CHECK(verdicts == Verdicts(3, verdicts[0]));
}

TEST_CASE("a rank that is interrupted, at any point, takes the others out of the same work") {
    const std::size_t slow_rank = GENERATE(0, 2);
    const std::string place = GENERATE("search", "block", "item", "after a stage");
    std::atomic<bool> stop = false;
    const Verdicts verdicts = on_ranks(3, [&](Communicator& communicator) {
        const auto stick_at = [&](const std::string& here) {
            if (communicator.rank() == slow_rank && here == place) {
                stop = true;
                work_for_ever();
            }
        };
        ThreadExecutor threads(1);
        RunExecutor executor(threads, communicator, {}, {.stop = &stop});
        CountingJob job(place == "block" ? 1'000'000'000'000 : 10);
        job.on_block = [&](std::uint64_t block) { stick_at(block > 0 ? "block" : ""); };
        bool is_unbroken = true;
        executor.attempt({"outer"}, [&] {
            executor.attempt({"search"}, [&] { stick_at("search"); });
            const JobResult result = executor.run("stage", job);
            is_unbroken =
                sums(*result.tally).blocks > 1'000'000 || holds_first(result, sums(*result.tally).blocks);
            stick_at(place == "after a stage" ? place : "");
            executor.map("items", place == "item" ? 100'000 : 10, [&](std::size_t, Executor&) {
                stick_at("item");
                std::this_thread::sleep_for(std::chrono::microseconds(100));
                return Bytes{1};
            });
        });
        return is_unbroken && executor.cut_short() == Ending::signal ? "right" : "wrong";
    });
    CHECK(verdicts == Verdicts(3, "right"));
}

TEST_CASE("an error on any rank, at any point, is thrown on all") {
    const std::size_t faulty = GENERATE(0, 3);
    const std::string place = GENERATE("before", "block", "item", "after");
    const Verdicts verdicts = on_ranks(4, [&](Communicator& communicator) {
        const auto fail_at = [&](const std::string& here) {
            if (communicator.rank() == faulty && here == place) {
                throw InputError("fault");
            }
        };
        fail_at("before");
        ThreadExecutor threads(1);
        RunExecutor executor(threads, communicator, {}, {});
        CountingJob job(place == "block" ? 1'000'000'000'000 : 10);
        job.on_block = [&](std::uint64_t) { fail_at("block"); };
        executor.run("stage", job);
        executor.map("items", place == "item" ? 100'000 : 10, [&](std::size_t, Executor&) {
            fail_at("item");
            std::this_thread::sleep_for(std::chrono::microseconds(100));
            return Bytes{1};
        });
        fail_at("after");
        return "no error";
    });
    CHECK(verdicts == Verdicts(4, faulty == 0 ? "input: fault" : "input: on rank 3: fault"));
}

}  // namespace flawcast::execution::testing
