#include "cli/values.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include <fmt/format.h>

#include "flawcast/error.hpp"

namespace flawcast::cli {
namespace {

std::optional<std::uint64_t> whole_number(std::string_view word) {
    std::uint64_t number = 0;
    const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), number);
    return fault == std::errc() && end == word.data() + word.size() ? std::optional(number) : std::nullopt;
}

}  // namespace

Shard shard_from(const std::string& word) {
    const std::size_t slash = word.find('/');
    const auto index = whole_number(word.substr(0, slash));
    const auto count = slash == std::string::npos ? std::nullopt : whole_number(word.substr(slash + 1));
    if (!index || !count) {
        throw InputError("--shard: found \"" + word +
                         "\"; write I/N with I counted from 0, as in --shard 0/16");
    }
    return {*index, *count};
}

std::size_t threads_from(const std::string& word) {
    constexpr std::uint64_t most_threads = 4096;
    const auto count = whole_number(word);
    if (!count || *count < 1 || *count > most_threads) {
        throw InputError(
            fmt::format("--threads: found \"{}\"; give a whole number from 1 to {}", word, most_threads));
    }
    return *count;
}

void require_value(const char* name, const std::string& word) {
    if (name[0] == '-' && (word.starts_with("--") || word == "-q" || word == "-o")) {
        throw InputError(fmt::format("{}: its value is missing; the next word is the option {}", name, word));
    }
}

std::vector<std::string> reversed_for_parser(const std::vector<std::string>& words) {
    std::vector<std::string> reversed;
    for (const std::string& word : words) {
        if (word.starts_with("--") && word.find('=') == word.size() - 1) {
            reversed.insert(reversed.end(), {word.substr(0, word.size() - 1), ""});
        } else {
            reversed.push_back(word);
        }
    }
    std::reverse(reversed.begin(), reversed.end());
    return reversed;
}

}  // namespace flawcast::cli
