// The cost of a step against the size of the mesh; see docs/performance.md.
#include "reprove/solvers/bbm/simulation.hpp"
#include "reprove/suites/common/benchmarking.hpp"

namespace reprove::bbm {
namespace {

bool add_all() {
  for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme) {
    for (const std::int64_t cells : {1000, 10000}) {
      const Case run{.scheme = static_cast<Scheme>(scheme), .cells = cells};
      add_step_benchmarks(fmt::format("bbm/{}", name(run.scheme)), cells,
                          [run](Kernel kernel) { return Simulation(run, kernel); });
    }
  }
  return true;
}

[[maybe_unused]] const bool added = add_all();

}  // namespace
}  // namespace reprove::bbm
