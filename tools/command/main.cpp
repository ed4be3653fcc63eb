#include <malloc.h>

#include <cstdio>
#include <exception>

#include "reprove/harness/base/cleanup.hpp"
#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/tools/command/command.hpp"

int main(int argc, char** argv) {
  using namespace reprove;
  record_our_start(argc, argv);
  watch_for_our_end();
  // A large file passes through buffers of a megabyte, which would each get fresh pages.
  ::mallopt(M_MMAP_THRESHOLD, 4 * mebibyte);
  ::mallopt(M_TRIM_THRESHOLD, 16 * mebibyte);
  try {
    cli::Subcommand program{
        .name = "reprove",
        .help = "Recomputes published numerical results and guards them against change."};
    program.subcommands = {
        cli::check_command(),     cli::list_command(),          cli::accept_command(),
        cli::calibrate_command(), cli::explain_command(),       cli::compare_command(),
        cli::order_command(),     cli::audit_command(),         cli::table_command(),
        cli::init_command(),      cli::manufacture_command(),   cli::solve_command(),
        cli::bench_command(),     cli::bisect_command(),        cli::cache_command(),
        cli::lab_command(),       cli::manual_command(program), cli::completion_command(program)};
    const int status = cli::run_command_line(program, argc, argv);
    if (std::fflush(stdout) != 0)
      throw Error("cannot write to standard output: {}", system_message());
    return status;
  } catch (const Breakdown& error) {
    cli::warn(error.what());
    return 1;
  } catch (const std::bad_alloc&) {
    cli::warn("out of memory");
  } catch (const std::exception& error) {
    cli::warn(error.what());
  }
  return 2;
}
