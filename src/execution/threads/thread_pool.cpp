#include "execution/threads/thread_pool.hpp"

#include <optional>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "base/stop.hpp"
#include "execution/threads/sanitiser_order.hpp"

namespace flawcast::execution {

std::size_t available_cores() { return static_cast<std::size_t>(tbb::info::default_concurrency()); }

struct ThreadPool::Arena {
    std::optional<tbb::global_control> raised_limit;
    tbb::task_arena tasks;
};

ThreadPool::ThreadPool(std::size_t threads)
    : size_(threads == 0 ? available_cores() : threads), arena_(std::make_unique<Arena>()) {
    // The limit holds for the whole process, so it is only ever raised.
    if (size_ > available_cores()) {
        arena_->raised_limit.emplace(tbb::global_control::max_allowed_parallelism, size_);
    }
    arena_->tasks.initialize(static_cast<int>(size_));
}

ThreadPool::~ThreadPool() = default;

void ThreadPool::for_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    Watcher* const watcher = Watching::current();
    arena_->tasks.execute([&] {
        // The arena may hand even this outer call to another thread.
        const Watching outer(watcher);
        tbb::this_task_arena::isolate([&] {
            if (count == 1) {
                body(0);
                return;
            }
            // Isolated, so that an error elsewhere cannot cancel this loop and let it return half done.
            tbb::task_group_context context(tbb::task_group_context::isolated);
            const SanitiserOrder order;
            const auto ordered_body = [&](std::size_t index) {
                SanitiserOrder::begin_task();
                const SanitiserOrder::TaskEnd end{order};
                const Watching watching(watcher);
                body(index);
            };
            SanitiserOrder::fork();
            tbb::parallel_for(std::size_t{0}, count, ordered_body, context);
        });
    });
}

std::size_t ThreadPool::thread_index() {
    return static_cast<std::size_t>(tbb::this_task_arena::current_thread_index());
}

}  // namespace flawcast::execution
