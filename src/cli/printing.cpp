#include "cli/printing.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include <nlohmann/json.hpp>

#include "flawcast/fault.hpp"

namespace flawcast::cli {
namespace {

std::string error_json(const std::exception& error) {
    using Json = nlohmann::ordered_json;
    const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
    Json faults = Json::array();
    if (const auto* wrong_input = dynamic_cast<const InputError*>(&error)) {
        for (const InputFault& fault : faults_of(*wrong_input)) {
            faults.push_back({{"key", or_null(fault.key)},
                              {"message", fault.message},
                              {"place", or_null(fault.place)},
                              {"file", or_null(fault.file)},
                              {"line", fault.line == 0 ? Json() : Json(fault.line)}});
        }
    }
    const Json object{{"error", error.what()}, {"faults", faults}};
    return object.dump(2, ' ', true, Json::error_handler_t::replace) + '\n';
}

}  // namespace

void print_out(const std::string& text) {
    const bool written =
        std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0;
    if (!written && errno != EPIPE) {
        throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
    }
}

void print_remark(const std::string& line) { std::fputs((line + "\n").c_str(), stderr); }

void print_warning(const Warning& warning) {
    print_remark("warning (" + warning.code + "): " + warning.message);
}

void print_error(const std::exception& error, bool json) {
    // A list of faults starts on a line of its own, so that each line begins with its file.
    const std::string message = error.what();
    print_remark((message.find('\n') == std::string::npos ? "error: " : "error:\n") + message);
    if (json) {
        std::fputs(error_json(error).c_str(), stdout);
        std::fflush(stdout);
    }
}

}  // namespace flawcast::cli
