// The values of options, where the parser's own reading would not do. A wrong one throws InputError.
#pragma once

#include <string>
#include <vector>

#include "flawcast/run.hpp"

namespace flawcast::cli {

Shard shard_from(const std::string& word);
std::size_t threads_from(const std::string& word);

/// The parser gives an option the next word as its value, even if that is another option. This refuses it.
void require_value(const char* name, const std::string& word);

/// The words in the order that the parser takes them. `--report=`, which a shell makes of an empty variable,
/// gets an empty value of its own, so that it does not take the next word.
std::vector<std::string> reversed_for_parser(const std::vector<std::string>& words);

}  // namespace flawcast::cli
