#include <malloc.h>

#include <cstdio>
#include <exception>

#include "reprove/harness/base/cleanup.hpp"
#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/tools/command/command.hpp"

namespace {

void add_commands(reprove::cli::Subcommand& program) {
  using namespace reprove::cli;
  const auto add = [&](const char* job, std::vector<Subcommand> commands) {
    for (Subcommand& command : commands)
      program.subcommands.emplace_back(std::move(command)).group = job;
  };
  add("Reproduce a paper, or gate a solver or a tree of tests",
      {check_command(), accept_command(), init_command(), list_command(), calibrate_command()});
  add("Find the cause of a failure", {explain_command(), bisect_command()});
  add("Audit a paper, or judge files as they are",
      {audit_command(), compare_command(), order_command(), table_command()});
  add("Verify a solver from its equation", {manufacture_command()});
  add("Track speed", {bench_command()});
  add("Run the built-in solvers", {solve_command(), lab_command()});
  add("Look after reprove",
      {cache_command(), manual_command(program), completion_command(program)});
}

}  // namespace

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
    add_commands(program);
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
