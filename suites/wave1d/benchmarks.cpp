// Plain and tuned kernels side by side; see docs/performance.md.
#include "reprove/solvers/wave1d/integrator.hpp"
#include "reprove/solvers/wave1d/problems.hpp"
#include "reprove/suites/common/benchmarking.hpp"

namespace reprove::wave1d {
namespace {

constexpr std::int64_t reference_cells = 61440;

void add(const Case& run, Kernel kernel, int threads = 1) {
  const Discretisation d = discretise(run);
  add_benchmark({.method = fmt::format("wave1d/{}/{}{}", name(d.scheme), name(d.stepper),
                                       d.sequential_u ? "-sequential-u" : ""),
                 .kernel = kernel,
                 .cells = d.cells,
                 .threads = threads,
                 .steps = kernel == Kernel::tuned ? 192 : 1,
                 .updates_per_step = d.cells * stages(d.stepper),
                 .start = [=] { return integrator(kernel, d, initial_state(d, run.problem)); }});
}

bool add_all() {
  using enum Scheme;
  std::vector<Case> runs;
  for (const Scheme scheme :
       {vw_conservative, vw_dissipative, riemann_conservative, riemann_dissipative, hamiltonian}) {
    runs.push_back({.scheme = scheme});
  }
  runs.push_back({.scheme = vw_dissipative, .sequential_u = true});
  for (const Stepper stepper : {Stepper::ssprk2, Stepper::rk4, Stepper::leapfrog}) {
    runs.push_back({.stepper = stepper});
  }
  for (Case run : runs) {
    run.cells = reference_cells;
    add(run, Kernel::plain);
    add(run, Kernel::tuned);
    add(run, Kernel::tuned, 2);
    run.cells = 10 * reference_cells;
    add(run, Kernel::tuned);
  }
  return true;
}

[[maybe_unused]] const bool added = add_all();

}  // namespace
}  // namespace reprove::wave1d
