#include <csignal>
#include <exception>
#include <new>
#include <optional>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "cli/printing.hpp"
#include "cli/signals.hpp"
#include "flawcast/error.hpp"

int main(int count, char** words) {
    namespace cli = flawcast::cli;

    // A write past a limit on file size, or to a pipe that was closed, must fail and not end the program.
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);

    cli::Arguments arguments;
    std::optional<flawcast::Cluster> cluster;
    const auto fail = [&](const std::exception& error, int status) {
        if (!cluster || cluster->rank() == 0) {
            cli::print_error(error, arguments.json);
        }
        return status;
    };
    try {
        arguments = cli::parse_arguments({words + 1, words + count});
        // Other commands leave MPI alone. Each rank of a script can then have its own, and run afterwards.
        if (!arguments.samples()) {
            cli::execute(arguments);
            return cli::exit_done;
        }
        arguments.run.stop = &cli::stop_on_signals();
        cluster.emplace();
        int status = cli::exit_done;
        cluster->together([&] { status = cli::sample(arguments, *cluster); });
        return status;
    } catch (const flawcast::InputError& error) {
        return fail(error, cli::exit_wrong_input);
    } catch (const std::bad_alloc&) {
        return fail(std::runtime_error("out of memory"), cli::exit_failed);
    } catch (const std::exception& error) {
        return fail(error, cli::exit_failed);
    }
}
