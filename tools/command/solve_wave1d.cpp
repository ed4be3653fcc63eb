#include <memory>

#include "reprove/solvers/wave1d/solve.hpp"
#include "reprove/suites/wave1d/jobs.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::cli {
namespace {

using namespace wave1d;

struct Wave1dOptions {
  Case run;
  SolveOptions common;
};

int run(const Wave1dOptions& options) {
  const Case& run = options.run;
  const std::string description = describe(run);
  if (!is_dissipative(run.scheme) && (run.kappa != 1 || run.viscosity_speed)) {
    warn(fmt::format("{} has no viscosity, so --kappa and --viscosity-speed have no effect",
                     name(run.scheme)));
  }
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

std::vector<Option> case_options(Case& c) {
  return {choice<Scheme>("--scheme", "(2.4), the default, (2.6), (2.11), (2.12) or (2.16)",
                         scheme_names, c.scheme),
          choice<Problem>("--problem", "The Gaussian pulse (the default) or the travelling wave",
                          problem_names, c.problem),
          choice<Stepper>("--stepper", "ssprk3 by default; verlet for the Hamiltonian scheme",
                          stepper_names, c.stepper),
          number("--alpha", "0.5 by default", c.alpha),
          number("--beta", "4.5 for the pulse and 1.5 for the travelling wave by default", c.beta),
          number("--kappa", "Scales the viscosity; 1 by default", c.kappa),
          integer<std::int64_t>("--cells", "960 by default", c.cells, 3, max_cells),
          number("--cfl", "theta in dt = theta dx / max c; 0.05 by default", c.cfl),
          number("--time", "The final time; 1 by default", c.time),
          domain_option("-15 15 for the pulse; wide enough for the travelling wave", c.domain),
          integer<std::int64_t>("--steps", "A number of equal steps, in place of --cfl", c.steps, 1,
                                1'000'000'000'000),
          number("--viscosity-speed", "A constant s, in place of the local wave speed",
                 c.viscosity_speed),
          flag("--sequential-u", "Advance u with each stage's new u_t", c.sequential_u)};
}

Subcommand solve_wave1d_command() {
  const auto options = std::make_shared<Wave1dOptions>();
  Subcommand command{"wave1d", "The nonlinear variational wave equation in one dimension",
                     case_options(options->run), [options] { return run(*options); }};
  command.add(options->common.kernel_options());
  command.add(options->common.output_options());
  return command;
}

}  // namespace reprove::cli
