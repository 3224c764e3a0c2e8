#include "cli/progress_bar.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/printing.hpp"

namespace flawcast::cli {

namespace {

constexpr std::size_t narrowest_progress_bar = 8;
constexpr std::size_t widest_progress_bar = 30;

std::string abbreviated_count(double count) {
    for (const char* prefix : {"", "k", "M", "G"}) {
        if (count < 999.5) {
            return fmt::format("{:.3g}{}", count, prefix);
        }
        count /= 1000;
    }
    return fmt::format("{:.3g}T", count);
}

std::string rough_duration(double seconds) {
    if (seconds < 100) {
        return fmt::format("{:.0f} s", std::ceil(seconds));
    }
    if (seconds < 6000) {
        return fmt::format("{:.0f} min", seconds / 60);
    }
    return seconds < 172'800 ? fmt::format("{:.1f} h", seconds / 3600)
                             : fmt::format("{:.0f} days", seconds / 86'400);
}

/// The most useful first.
std::vector<std::string> progress_facts(const Progress& progress) {
    std::vector<std::string> facts;
    if (progress.pf > 0 && std::isfinite(progress.pf_se)) {
        facts.push_back(
            fmt::format("pf {:.3e} cov {:.2g}%", progress.pf, 100 * progress.pf_se / progress.pf));
    } else if (progress.pf == 0) {
        facts.emplace_back("no failure yet");
    }
    if (progress.expected > progress.done && progress.per_second > 0) {
        const auto left = static_cast<double>(progress.expected - progress.done);
        facts.push_back(rough_duration(left / progress.per_second) + " left");
    }
    facts.push_back(abbreviated_count(progress.per_second) + "/s");
    facts.push_back(abbreviated_count(static_cast<double>(progress.done)) + " " + progress.unit);
    facts.push_back(progress.stage);
    return facts;
}

bool can_redraw_a_line() {
    const char* kind = std::getenv("TERM");
    return isatty(STDERR_FILENO) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::size_t progress_columns() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

std::string progress_line(const Progress& progress, std::size_t width) {
    constexpr std::size_t frame = std::string_view("[] 100%").size();
    const bool has_bar = progress.expected > 0 && width >= frame + narrowest_progress_bar;
    // The bar's width depends on the terminal alone, so that it does not jump as the figures change.
    const std::size_t cells =
        std::clamp(width - std::min<std::size_t>(width, 90), narrowest_progress_bar, widest_progress_bar);

    std::string line;
    if (has_bar) {
        const double share =
            std::min(1.0, static_cast<double>(progress.done) / static_cast<double>(progress.expected));
        const auto filled = static_cast<std::size_t>(share * static_cast<double>(cells));
        line = fmt::format("[{}{}] {:3.0f}%", std::string(filled, '#'), std::string(cells - filled, '.'),
                           std::floor(100 * share));
    }
    for (const std::string& fact : progress_facts(progress)) {
        if (line.size() + 2 + fact.size() <= width) {
            line += (line.empty() ? "" : "  ") + fact;
        }
    }
    return line;
}

ProgressBar::ProgressBar(RunOptions& options, bool quiet) {
    options.on_warning = [this](const Warning& warning) {
        wipe();
        print_warning(warning);
    };
    if (!quiet) {
        options.on_note = [this](const std::string& note) { say(note); };
    }
    if (!quiet && can_redraw_a_line()) {
        options.on_progress = [this](const Progress& progress) { draw(progress); };
    }
}

ProgressBar::~ProgressBar() { wipe(); }

void ProgressBar::draw(const Progress& progress) {
    std::fputs(("\r" + progress_line(progress, progress_columns() - 1) + "\x1b[K").c_str(), stderr);
    drawn_ = true;
}

void ProgressBar::say(const std::string& line) {
    wipe();
    print_remark(line);
}

void ProgressBar::wipe() {
    if (drawn_) {
        std::fputs("\r\x1b[K", stderr);
        drawn_ = false;
    }
}

}  // namespace flawcast::cli
