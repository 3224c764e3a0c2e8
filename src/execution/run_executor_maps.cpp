#include <algorithm>
#include <mutex>

#include "execution/clock.hpp"
#include "execution/run_executor.hpp"

namespace flawcast::execution {

namespace {

/// When a checkpoint is due, the items in hand get so long to finish. One that does not is broken off, and
/// is later replayed against its own journal.
constexpr double item_grace_seconds = 1;

std::vector<std::uint64_t> pending_items(const MapRecord& items, const Share& share, std::uint64_t count) {
    std::vector<std::uint64_t> pending;
    for (std::uint64_t position = 0; position < share.size_before(count); ++position) {
        const auto found = items.find(share.at(position));
        if (found == items.end() || !found->second.finished) {
            pending.push_back(share.at(position));
        }
    }
    return pending;
}

}  // namespace

MapResult RunExecutor::map(const std::string& stage, std::size_t count, const Item& item) {
    Ending ending = control_.shard ? Ending::share : Ending::finished;
    const MapRecord& items = journal_.maps[stage];
    const bool is_done = attempt({stage, "cases"}, [&] {
        for (auto pending = pending_items(items, share_, count); !pending.empty();
             pending = pending_items(items, share_, count)) {
            if (halt_ != Ending::finished) {
                cut_short_ = ending = halt_;
                break;
            }
            map_round(stage, pending, share_.size_before(count), item);
            if (is_checkpoint_due()) {
                save_checkpoint();
            }
        }
    });
    return {finished_items(items, count), is_done ? ending : halt_};
}

void RunExecutor::map_round(const std::string& stage, const std::vector<std::uint64_t>& pending,
                            std::uint64_t count, const Item& item) {
    MapRecord& items = journal_.maps[stage];
    const double start = now();
    const Cutoff cutoff{confer(std::min(control_.deadline, next_checkpoint_)), control_.stop};
    const double item_deadline =
        std::min(control_.deadline, std::max(start, cutoff.time) + item_grace_seconds);
    const std::uint64_t done_before = count - pending.size();
    const auto report_progress = [&](std::uint64_t done) {
        if (!is_item_) {
            supervisor_->report({done_before + done, count});
        }
    };
    report_progress(0);

    MapRecord fresh;
    std::uint64_t furthest = 0;
    std::mutex mutex;
    std::atomic<bool> failed = false;
    WorkQueue queue(communicator_, 0, pending.size(), cutoff, [](std::uint64_t end) { return end; });
    const auto work_through_items = [&] {
        for (auto position = queue.next(); position && !failed; position = queue.next()) {
            const std::uint64_t index = pending[*position];
            const auto earlier = items.find(index);
            ItemRecord record =
                run_item(index, earlier == items.end() ? nullptr : &earlier->second, item, item_deadline);
            const std::scoped_lock lock(mutex);
            if (record.finished) {
                supervisor_->note_advance();
                furthest = std::max(furthest, *position + 1);
                report_progress(furthest);
            }
            fresh[index] = std::move(record);
        }
    };
    threads_.for_each(std::min(threads_.pool().size(), pending.size()), [&](std::size_t) {
        try {
            work_through_items();
        } catch (...) {
            failed = true;
            throw;
        }
    });
    queue.finish();

    ByteWriter out;
    out.put(static_cast<std::uint8_t>(reason_to_halt()));
    save_items(std::exchange(fresh, {}), out);
    const Bytes reports = communicator_.concatenate(out.take());
    for (ByteReader in(reports); !in.at_end();) {
        halt_ = std::max(halt_, static_cast<Ending>(in.get<std::uint8_t>()));
        load_items(in, items);
    }
}

ItemRecord RunExecutor::run_item(std::uint64_t index, const ItemRecord* earlier, const Item& item,
                                 double deadline) {
    Journal journal;
    if (earlier != nullptr) {
        ByteReader in(earlier->bytes);
        journal = Journal::load(in);
    }
    Communicator alone;
    RunExecutor executor(*this, alone, std::move(journal), deadline);
    Bytes result;
    executor.attempt({}, [&] { result = item(index, executor); });
    if (!executor.cut_short()) {
        return {true, std::move(result)};
    }
    ByteWriter out;
    executor.journal().save(out);
    return {false, out.take()};
}

}  // namespace flawcast::execution
