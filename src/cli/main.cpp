#include <csignal>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>
#include <optional>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/signals.hpp"
#include "flawcast/error.hpp"

int main(int count, char** words) {
    namespace cli = flawcast::cli;

    // Past a limit on file size, a write should fail and be reported, not end the program.
    std::signal(SIGXFSZ, SIG_IGN);

    std::optional<flawcast::Cluster> cluster;
    const auto fail = [&](const char* message, int status) {
        if (!cluster || cluster->rank() == 0) {
            // A list of faults starts on a line of its own, so that each line begins with its file.
            std::fprintf(stderr, "error:%c%s\n", std::strchr(message, '\n') == nullptr ? ' ' : '\n', message);
        }
        return status;
    };
    try {
        cli::Arguments arguments = cli::parse_arguments({words + 1, words + count});
        if (arguments.samples()) {
            arguments.run.stop = &cli::stop_on_signals();
        }
        cluster.emplace();
        int status = cli::exit_done;
        cluster->together([&] { status = cli::execute(arguments, *cluster); });
        return status;
    } catch (const flawcast::InputError& fault) {
        return fail(fault.what(), cli::exit_wrong_input);
    } catch (const std::bad_alloc&) {
        return fail("out of memory", cli::exit_failed);
    } catch (const std::exception& fault) {
        return fail(fault.what(), cli::exit_failed);
    }
}
