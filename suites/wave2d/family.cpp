#include "reprove/suites/wave2d/family.hpp"

#include <fmt/format.h>

#include "reprove/suites/wave2d/experiments.hpp"

namespace reprove::wave2d {
namespace {

std::vector<Note> assumptions() {
  return {
      {"basis", "No basis or quadrature is named.",
       "Lagrange polynomials on Gauss–Lobatto nodes, and every integral by those nodes; inferred "
       "from the weights in (39)."},
      {"residual-rate", "How the residual's time derivative is found is not stated.",
       "From the rates inside the cell, without face terms, at every stage. The authors may have "
       "done otherwise."},
      {"fifth-order-method", "Which fifth-order method is used cannot be read from our copy.",
       "A six-stage method with Radau weights; also for (36)."},
      {"initial-data", "How the data are put on the grid is not stated.",
       "Point values, with the gradient from its formula. The points of (36) are the cell "
       "centres."},
      {"domains-and-times", "Several are given only by the axes of figures.",
       "[−2, 2]² for the Gaussian and [−15, 15]² for the pulse; quadratic DG and t = 10/3, 20/3, "
       "10 in Figure 5; t up to 1 in Figure 1."},
      {"equal-steps", "How a run ends exactly at T is not stated.",
       "The step is shortened so that equal steps reach each time shown. For (4.3) and (4.4) it is "
       "θ h / max c."},
      {"norms", "The quadrature of (41) is not stated.",
       "5 × 5 Gauss points in each cell, with (36) constant in a cell. For (4.3) and (4.4), sums "
       "over the points."},
      {"leapfrog-start", "The first step of (4.3) is not stated.", "One step of SSPRK3."},
      {"viscosity-in-2d",
       "(4.4) has the coefficients s, 1 and ν, and defines neither s nor ν in 2D.",
       "The larger wave speed across each face for all three fields, as in the 1D scheme (2.6)."},
  };
}

std::vector<Note> errata() {
  return {
      {"(7)", "Its second line has α and β inside the squares.",
       "Outside, as in its first line and in (12)."},
      {"(20), (21)", "They differentiate products such as p ν.",
       "The energy identity holds at the nodes only if these are expanded by the product rule."},
      {"(23)", "In our copy its first face term lacks α.",
       "With α, as on the other three faces and in (32)."},
      {"(28)", "It is called a root-mean-square.", "It is an L2 norm on the cell."},
      {"(30), (32)", "The shock-capturing term has no α or β.",
       "The gradients of v and w carry α and β."},
      {"(36)", "It is called first order.",
       "That is so in the cellwise norm; at the grid points it is second order."},
      {"(37)", "The step is divided by max(α, β), a squared speed.",
       "Kept as the default. It can be unstable for other α and β, so --step-rule wave-speed is "
       "offered."},
      {"(39)", "It has a factor 1/2 that (12) lacks.",
       "We use (39). The axis of Figure 2 suggests that the figure plots (12)."},
      {"(42a)", "The last factor is sin 2πx.",
       "sin 2πy, as in (4.5a), which is the same experiment."},
      {"Figure 8", "The caption says quadratic, s = 3.", "s = 2."},
      {"Cross-references", "Theorem 2.4 cites (19) to (22), and section 4.3 cites data 3.",
       "(23) to (26), and (40)."},
      {"(4.1), (4.3), (4.4)", "u_t = v.", "u_t = p."},
      {"(4.3), (4.4)", "In our copy the bar in the p equation covers one factor.",
       "It covers the product; Theorem 4.1 needs that."},
  };
}

Suite claims(const Experiments& e) {
  Suite suite = e.suite("claims", fmt::format("-{}", name(e.settings.tier)));
  suite.title = "Claims in 2D";
  suite.caption =
      "Both papers' theorems and conclusions, by criteria of our own. Finite grids give evidence "
      "about a limit, not proof.";
  for (const auto& group : {energy_identities(e), accuracy_claims(e), limit_claims(e)}) {
    suite.claims.insert(suite.claims.end(), group.begin(), group.end());
  }
  for (Claim& claim : suite.claims) claim.is_unrecorded = e.is_unrecorded();
  expect_as_printed({{"pulse-gap-levels-off", ClaimVerdict::holds}}, suite);
  return suite;
}

}  // namespace

Family family() {
  return {.source = {.id = "wave2d",
                     .title = "The nonlinear variational wave equation in two dimensions",
                     .citation = "P. Aursand and U. Koley, High-order energy stable numerical "
                                 "schemes for a nonlinear variational wave "
                                 "equation modeling nematic liquid crystals in two dimensions, "
                                 "Int. J. Numer. Anal. Model. 14 (2017) "
                                 "20–47; and section 4 of Koley, Mishra, Risebro and Weber",
                     .departures = departures().notes(),
                     .assumptions = assumptions(),
                     .errata = errata(),
                     .is_built_in = true},
          .suites = [](const Settings& settings) {
            const Experiments e(settings);
            std::vector<Suite> suites = tables(e);
            suites.push_back(claims(e));
            suites.push_back(figures(e));
            return suites;
          }};
}

}  // namespace reprove::wave2d
