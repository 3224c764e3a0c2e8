#include "study/reader/toml_screen.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "study/reader/fault.hpp"
#include "text/encoding.hpp"
#include "text/limits.hpp"
#include "text/strings.hpp"

namespace flawcast::study {
namespace {

class TomlScreen {
public:
    TomlScreen(std::string_view text, const std::string& name) : rest_(text), name_(name) {}

    std::string run() {
        require(rest_.size() <= limits::study_bytes, "bytes", limits::study_bytes);
        screened_.reserve(rest_.size());
        while (!rest_.empty()) {
            const char letter = rest_[0];
            if (letter == '#') {
                rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
            } else if (letter == '"' || letter == '\'') {
                copy_string(letter);
            } else if (static_cast<unsigned char>(letter) >= 0x80) {
                replace_special();
            } else {
                follow_structure(letter);
                copy(1);
            }
        }
        return std::move(screened_);
    }

private:
    void copy(std::size_t size) {
        screened_ += rest_.substr(0, size);
        rest_.remove_prefix(std::min(size, rest_.size()));
    }

    void copy_string(char quote) {
        const std::string triple(3, quote);
        const std::string_view mark = std::string_view(triple).substr(0, rest_.starts_with(triple) ? 3 : 1);
        std::size_t end = mark.size();
        while (end < rest_.size() && !rest_.substr(end).starts_with(mark) &&
               (mark.size() == 3 || rest_[end] != '\n')) {
            end += quote == '"' && rest_[end] == '\\' ? 2 : 1;
        }
        if (mark.size() == 1 && end < rest_.size() && rest_[end] == '\n') {
            refuse("the text in quotes is not closed on its line");
        }
        end += mark.size();
        // The text of a long string may itself end in one or two quotes.
        for (int extra = 0; mark.size() == 3 && extra < 2 && end < rest_.size() && rest_[end] == quote;
             ++extra) {
            ++end;
        }
        copy(end);
    }

    void replace_special() {
        std::string letter;
        text::append_utf8(letter, text::take_code_point(rest_));
        const std::string plain = text::plain_typography(letter);
        if (!plain.empty() && plain != " " && plain != "-") {
            refuse(
                fmt::format("found {} outside a text; put a value with its unit in straight quotes, as in "
                            "\"20 °C\", and write keys in plain letters",
                            letter));
        }
        screened_ += plain;
    }

    void follow_structure(char letter) {
        if (letter == '[' || letter == '{') {
            require(++depth_ <= limits::nesting, "levels of nesting", limits::nesting);
        } else if (letter == '.') {
            require(++parts_ <= limits::key_parts, "parts in a dotted key", limits::key_parts);
        } else if (letter == '=' || letter == ',' || letter == '\n' || letter == ']' || letter == '}') {
            if (letter == '=' || (letter == ']' && depth_ == 1 && !in_value_)) {
                keys_ += parts_;
                require(keys_ <= limits::keys, "keys", limits::keys);
            }
            require(letter != ',' || ++commas_ < limits::list_entries, "list entries", limits::list_entries);
            depth_ -= depth_ > 0 && (letter == ']' || letter == '}') ? 1 : 0;
            in_value_ = letter == '=' || (in_value_ && (letter != '\n' || depth_ > 0));
            parts_ = 1;
        }
    }

    void require(bool within, std::string_view what, std::size_t limit) const {
        if (!within) {
            refuse(fmt::format("there are more than {} {}, which is the limit", limit, what));
        }
    }

    [[noreturn]] void refuse(const std::string& message) const {
        const auto line = 1 + std::count(screened_.begin(), screened_.end(), '\n');
        throw StudyError({{fmt::format("{}:{}", name_, line), "", message}});
    }

    std::string_view rest_;
    const std::string& name_;
    std::string screened_;
    std::size_t depth_ = 0;
    std::size_t parts_ = 1;
    std::size_t keys_ = 0;
    std::size_t commas_ = 0;
    bool in_value_ = false;
};

}  // namespace

std::string screened_toml(std::string_view text, const std::string& name) {
    return TomlScreen(text, name).run();
}

}  // namespace flawcast::study
