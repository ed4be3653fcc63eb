// Plain and tuned kernels side by side; see docs/performance.md.
#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/suites/common/benchmarking.hpp"

namespace reprove::wave2d {
namespace {

void add(Scheme scheme, int degree, std::int64_t cells, Kernel kernel, int threads = 1) {
  // The standing wave is nowhere near zero, where a library's sine takes short cuts.
  const Discretisation d = discretise(
      {.scheme = scheme, .degree = degree, .problem = Problem::standing, .cells = cells});
  add_benchmark(
      {.method = fmt::format("wave2d/{}/degree:{}", name(scheme), degree),
       .kernel = kernel,
       .cells = cells,
       .threads = threads,
       .steps = kernel == Kernel::tuned ? (degree == 0 ? 48 : 6) / stages(d.stepper) : 1,
       .updates_per_step = d.grid.nodes() * stages(d.stepper),
       .start = [=] { return integrator(kernel, d, initial_state(d, Problem::standing)); }});
}

void add_comparison(Scheme scheme, int degree, std::int64_t cells) {
  add(scheme, degree, cells, Kernel::plain);
  add(scheme, degree, cells, Kernel::tuned);
  add(scheme, degree, cells, Kernel::tuned, 2);
}

bool add_all() {
  using enum Scheme;
  for (const Scheme scheme : {fd_conservative, fd_dissipative, hamiltonian}) {
    add_comparison(scheme, 0, 512);
    for (const std::int64_t cells : {256, 2048}) add(scheme, 0, cells, Kernel::tuned);
  }
  for (const Scheme scheme : {dg_conservative, dg_dissipative}) {
    for (const int degree : {0, 1, 2, 3}) add_comparison(scheme, degree, degree == 0 ? 512 : 128);
  }
  return true;
}

[[maybe_unused]] const bool added = add_all();

}  // namespace
}  // namespace reprove::wave2d
