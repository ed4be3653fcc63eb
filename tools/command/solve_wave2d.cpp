#include <memory>

#include "reprove/harness/base/memory.hpp"
#include "reprove/suites/wave2d/jobs.hpp"
#include "reprove/suites/wave2d/pictures.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::cli {
namespace {

using namespace wave2d;

struct Wave2dOptions {
  Case run;
  SolveOptions common;
};

// The x and y of every node, in the order of a field.
std::array<std::vector<double>, 2> coordinates(const Grid& grid) {
  std::array<std::vector<double>, 2> xy;
  const int side = grid.side();
  for (std::ptrdiff_t cell = 0; cell < grid.cells * grid.cells; ++cell) {
    for (int node = 0; node < side * side; ++node) {
      xy[0].push_back(grid.coordinate(cell % grid.cells, node % side));
      xy[1].push_back(grid.coordinate(cell / grid.cells, node / side));
    }
  }
  return xy;
}

int run(const Wave2dOptions& options) {
  const Case& run = options.run;
  const std::string description = describe(run);
  if (run.scheme != Scheme::fd_dissipative && run.kappa != Case().kappa)
    warn("--kappa only affects fd-dissipative");
  if (run.scheme != Scheme::dg_dissipative &&
      (run.shock_capturing != Case().shock_capturing || run.residual != Case().residual)) {
    warn("--shock-capturing and --residual only affect dg-dissipative");
  }
  const Solution s = options.common.run([&](Execution execution) {
    execution.memory_limit = available_memory();
    return solve(run, execution);
  });
  const auto [u, p, v, w] = s.fields();
  const auto [x, y] =
      options.common.writes_fields() ? coordinates(s.grid) : std::array<std::vector<double>, 2>{};
  options.common.write(
      description, measures_of(s),
      {{"x", x}, {"y", y}, {"u", u.values}, {"p", p.values}, {"v", v.values}, {"w", w.values}},
      heat_map(u, fmt::format("{}, {}, t = {}", name(run.scheme), name(run.problem), run.time),
               "u"));
  return 0;
}

}  // namespace

Subcommand solve_wave2d_command() {
  const auto options = std::make_shared<Wave2dOptions>();
  Case& c = options->run;
  Subcommand command{
      "wave2d",
      "The nonlinear variational wave equation in two dimensions",
      {choice<Scheme>("--scheme", "The first by default", scheme_names, c.scheme),
       integer("--degree", "Of the DG schemes; 2 by default", c.degree, 0, 3),
       choice<Problem>("--problem", "The first by default", problem_names, c.problem),
       domain_option("Each side; -2 2, -15 15 or 0 1 by default, by problem", c.domain),
       number("--alpha", "1.5 by default; 0.5 for the finite differences", c.alpha),
       number("--beta", "0.5 by default; 1.5 for the finite differences", c.beta),
       integer<std::int64_t>("--cells", "Along each side; 32 by default", c.cells, 2, 10'000'000),
       number("--cfl", "0.1 by default; 0.4 for the finite differences", c.cfl),
       number("--time", "The final time; 1 by default", c.time),
       choice<Stepper>("--stepper",
                       "rk5 by default; leapfrog and ssprk3 for the finite differences",
                       stepper_names, c.stepper),
       choice<StepRule>("--step-rule",
                        "Divide cfl h by max(alpha, beta), the default, or by a wave speed",
                        step_rule_names, c.step_rule),
       number("--kappa", "Scales the viscosity of fd-dissipative; 1 by default", c.kappa),
       number("--shock-capturing", "C for dg-dissipative; 0.1 by default", c.shock_capturing),
       choice<Residual>("--residual",
                        "The sign of the flux in the shock capturing; corrected by default",
                        residual_names, c.residual)},
      [options] { return run(*options); }};
  command.add(options->common.kernel_options());
  command.add(options->common.output_options());
  return command;
}

}  // namespace reprove::cli
