// What has been made of a study's data files, so that the cases of a sweep or a register do not each read
// them again.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "flawcast/error.hpp"

namespace flawcast::study {

/// Cases are read on several threads at once.
class DataCache {
public:
    /// What `make` returns, or the InputError that it throws, the first time that this key is asked for. A
    /// key must always stand for the same type, and for all that the value depends on.
    template <class Make>
    auto get(const std::string& key, const Make& make) -> const decltype(make())& {
        using Value = decltype(make());
        const std::scoped_lock lock(mutex_);
        if (!entries_.contains(key)) {
            try {
                entries_.emplace(key, Entry{std::make_shared<const Value>(make())});
            } catch (const InputError& fault) {
                entries_.emplace(key, Entry{nullptr, fault.what()});
            }
        }
        const Entry& entry = entries_.at(key);
        if (!entry.value) {
            throw InputError(entry.fault);
        }
        return *static_cast<const Value*>(entry.value.get());
    }

private:
    struct Entry {
        std::shared_ptr<const void> value;
        std::string fault;
    };

    /// One value may be made from another.
    std::recursive_mutex mutex_;
    std::map<std::string, Entry> entries_;
};

}  // namespace flawcast::study
