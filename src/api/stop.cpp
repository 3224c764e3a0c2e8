#include "flawcast/stop.hpp"

#include "base/stop.hpp"

namespace flawcast {
namespace {

class FlagWatcher final : public Watcher {
public:
    explicit FlagWatcher(const std::atomic<bool>& stop) : stop_(stop) {}

    void look(std::uint64_t /*work*/) override {
        if (stop_) {
            throw Interrupted();
        }
    }

private:
    const std::atomic<bool>& stop_;
};

}  // namespace

bool unless_stopped(const std::atomic<bool>& stop, const std::function<void()>& work) try {
    FlagWatcher watcher(stop);
    const Watching watching(&watcher);
    work();
    return true;
} catch (const Interrupted&) {
    return false;
}

}  // namespace flawcast
