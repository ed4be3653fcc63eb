#include "reprove/suites/bbm/jobs.hpp"

namespace reprove::bbm {

const Departures<Case>& departures() {
  static const Departures<Case> list{
      {.note =
           {"transposed-operators",
            "In our copy, section 4.2 defines entry (j, i) of B1 and B2 by testing with φi, and "
            "steps with +Δt B.",
            "Their transposes. As printed the Hamiltonians are kept just as well, but every wave "
            "runs to the left."},
       .belongs = [](const Case& /*run*/) { return true; },
       .set =
           [](Case& run, std::size_t option) {
             run.signs = option == 0 ? Signs::printed_operator : Signs::corrected;
           }}};
  return list;
}

}  // namespace reprove::bbm
