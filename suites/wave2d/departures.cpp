#include "reprove/suites/wave2d/jobs.hpp"

namespace reprove::wave2d {

const Departures<Case>& departures() {
  static const Departures<Case> list{
      {.note =
           {"corrected-residual",
            "The energy flux enters the residual with +2 in (13) and +1 in (29).",
            "It enters with −2, which follows from the system. Only then does the residual vanish "
            "for smooth solutions, and only then do we find the optimal orders that the paper "
            "reports."},
       .belongs =
           [](const Case& run) { return run.scheme == Scheme::dg_dissipative && run.degree != 0; },
       .set =
           [](Case& run, std::size_t option) {
             run.residual = option == 0 ? Residual::printed : Residual::corrected;
           }}};
  return list;
}

}  // namespace reprove::wave2d
