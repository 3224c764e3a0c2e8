#include <barrier>
#include <stdexcept>

#include "execution/counting_job.hpp"
#include "support/catch.hpp"

namespace flawcast::execution::testing {

TEST_CASE("any number of threads does each block once") {
    const std::size_t threads = GENERATE(1, 2, 7);
    const auto executor = make_thread_executor(threads);
    const std::uint64_t blocks = GENERATE(0, 1, 5000);
    CHECK(holds_first(executor->run("stage", CountingJob(blocks)), blocks));
}

TEST_CASE("a job ends at the first stop that meets its target, and keeps its workers until then") {
    const std::size_t threads = GENERATE(1, 3);
    CountingJob job(0);
    job.target = sum_of_squares(123);
    CHECK(holds_first(make_thread_executor(threads)->run("stage", job), 130));
    CHECK(job.workers_made <= threads);
}

TEST_CASE("there may be more threads than cores") {
    constexpr int threads = 9;
    std::barrier all_are_running(threads);
    CountingJob job(threads);
    job.on_block = [&](std::uint64_t) { all_are_running.arrive_and_wait(); };
    CHECK(holds_first(make_thread_executor(threads)->run("stage", job), threads));
}

TEST_CASE("stages nest inside items and loops") {
    const auto executor = make_thread_executor(4);
    CHECK(holds_counting_items(executor->map("items", 200, counting_item), 200));

    std::atomic<int> sound = 0;
    executor->for_each(20, [&](std::size_t) {
        sound += holds_counting_items(executor->local().map("items", 20, counting_item), 20) ? 1 : 0;
    });
    CHECK(sound == 20);
}

TEST_CASE("an error in a block ends the job and reaches the caller") {
    CountingJob job(1'000'000'000'000);
    job.on_block = [](std::uint64_t block) {
        if (block == 50) {
            throw InputError("block 50");
        }
    };
    CHECK_THROWS_AS(make_thread_executor(3)->run("stage", job), InputError);
}

}  // namespace flawcast::execution::testing
