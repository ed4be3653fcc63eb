// The cost of a step against the number of cells; see docs/performance.md.
#include "reprove/solvers/burgers/simulation.hpp"
#include "reprove/suites/common/benchmarking.hpp"

namespace reprove::burgers {
namespace {

void add(Scheme scheme, double viscosity) {
  for (const std::int64_t cells : {2000, 20000}) {
    const Case run{.scheme = scheme,
                   .model = {.viscosity = viscosity},
                   .u0 = "-tanh(x/4)",
                   .s0 = "0",
                   .cells = cells};
    const auto initial = std::make_shared<std::optional<History>>();
    add_step_benchmarks(fmt::format("burgers/{}{}", name(scheme), viscosity > 0 ? "/viscous" : ""),
                        cells, [=](Kernel kernel) {
                          if (!*initial) *initial = initial_history(run);
                          return Simulation(run, **initial, kernel);
                        });
  }
}

bool add_all() {
  for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme)
    add(static_cast<Scheme>(scheme), 0);
  add(Scheme::lw, 0.05);
  return true;
}

[[maybe_unused]] const bool added = add_all();

}  // namespace
}  // namespace reprove::burgers
