#include <memory>

#include "reprove/harness/base/memory.hpp"
#include "reprove/suites/wave2d/jobs.hpp"
#include "reprove/suites/wave2d/pictures.hpp"
#include "reprove/tools/command/solve.hpp"

namespace reprove::wave2d {
namespace {

using namespace cli;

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
  const std::string description = described(run);
  // It is part of the run's name, for the sake of the residual that the suites draw.
  if (run.scheme == Scheme::dg_conservative && run.residual != Case().residual)
    warn("--residual has no effect on the solution of this scheme");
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
               "u"),
      static_cast<std::size_t>(s.grid.side()));
  return 0;
}

}  // namespace

Subcommand solve_command() {
  const auto options = std::make_shared<Wave2dOptions>();

  Subcommand command{"wave2d", "The nonlinear variational wave equation in two dimensions",
                     case_options(options->run), [options] { return run(*options); }};
  command.add(options->common.kernel_options());
  command.add({options->common.threads_option()});
  command.add(options->common.output_options());
  return command;
}

}  // namespace reprove::wave2d
