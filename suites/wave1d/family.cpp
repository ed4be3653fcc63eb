#include "reprove/suites/wave1d/family.hpp"

#include "reprove/suites/wave1d/jobs.hpp"

namespace reprove::wave1d {
namespace {

std::vector<Note> assumptions() {
  return {
      {"cell-centres", "Section 2.1 puts the points at j Δx; the experiments do not say.",
       "They are the centres of the cells that fill the domain."},
      {"exact-slope", "How the initial slope is found is not stated.",
       "It comes from the formula for the initial data."},
      {"constant-prolongation", "How grids of different size are compared is not stated.",
       "Each coarse value is repeated onto the reference grid."},
      {"equal-steps", "How a run ends exactly at T is not stated.",
       "The step of (3.1) is shortened so that a whole number of equal steps reaches T."},
      {"verlet", "No time stepper is named for (2.16).", "Störmer–Verlet."},
      {"euler-start", "Leapfrog's first step is not stated.", "Forward Euler."},
      {"travelling-domain", "The travelling wave has no stated domain or boundary condition.",
       "[−1, 2] for T = 0.5 and [−1, 2.5] for T = 1, with one more cell on the right; ghost cells "
       "copy the end cells."},
  };
}

}  // namespace

Family family() {
  return {
      .source = {.id = "wave1d",
                 .title = "The nonlinear variational wave equation in one dimension",
                 .citation = "U. Koley, S. Mishra, N. H. Risebro and F. Weber, Robust finite "
                             "difference schemes for a nonlinear variational wave equation "
                             "modeling liquid crystals, SAM Research Report 2013-43, ETH Zürich",
                 .departures = departures().notes(),
                 .assumptions = assumptions(),
                 .is_built_in = true},
      .suites = [](const Settings& settings) {
        std::vector<Suite> suites = tables(settings);
        suites.push_back(claims(settings));
        suites.push_back(figures(settings));
        return suites;
      }};
}

}  // namespace reprove::wave1d
