// Tells the thread sanitiser what a parallel loop orders, which it cannot see inside a distribution's oneTBB:
// what comes before the loop precedes each task, and each task precedes what follows. Other builds do
// nothing.
#pragma once

#if defined(__has_feature)
#if __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#define FLAWCAST_THREAD_SANITISER
#endif
#endif

namespace flawcast::execution {

/// Lives as long as the loop.
class SanitiserOrder {
public:
    struct TaskEnd {
        const SanitiserOrder& loop;
        ~TaskEnd() { release(&loop); }
    };

    ~SanitiserOrder() { acquire(this); }

    // A task may read nothing of its loop before it has begun, so all loops share this one address.
    static void fork() { release(&any_loop); }
    static void begin_task() { acquire(&any_loop); }

private:
    static constexpr char any_loop = 0;

#if defined(FLAWCAST_THREAD_SANITISER)
    static void acquire(const void* address) { __tsan_acquire(const_cast<void*>(address)); }
    static void release(const void* address) { __tsan_release(const_cast<void*>(address)); }
#else
    static void acquire(const void* /*address*/) {}
    static void release(const void* /*address*/) {}
#endif
};

}  // namespace flawcast::execution
