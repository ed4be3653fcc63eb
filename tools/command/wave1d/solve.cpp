#include <memory>

#include "reprove/solvers/wave1d/solve.hpp"
#include "reprove/suites/wave1d/jobs.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::wave1d {
namespace {

using namespace cli;

struct Wave1dOptions {
  Case run;
  SolveOptions common;
};

int run(const Wave1dOptions& options) {
  const Case& run = options.run;
  const std::string description = described(run);
  const Solution s =
      options.common.run([&](const Execution& execution) { return solve(run, execution); });
  options.common.write(
      description, measures_of(s), {{"x", s.x}, {"u", s.u}, {"v", s.v}, {"w", s.w}},
      {fmt::format("{}, {}, T = {}", name(run.scheme), name(run.problem), run.time),
       {"x"},
       {"value"},
       {thinned({"u", s.x, s.u}), thinned({"v", s.x, s.v}), thinned({"w", s.x, s.w})}});
  return 0;
}

}  // namespace

Subcommand solve_command() {
  const auto options = std::make_shared<Wave1dOptions>();
  Subcommand command{"wave1d", "The nonlinear variational wave equation in one dimension",
                     case_options(options->run), [options] { return run(*options); }};
  command.add(options->common.kernel_options());
  command.add({options->common.threads_option()});
  command.add(options->common.output_options());
  return command;
}

}  // namespace reprove::wave1d
