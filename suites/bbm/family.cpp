#include "reprove/suites/bbm/family.hpp"

#include "reprove/suites/bbm/experiments.hpp"

namespace reprove::bbm {
namespace {

std::vector<Note> assumptions() {
  return {
      {"preset-S",
       "The monitor's constant, its smoothing, the first mesh and most transfers are not given.",
       "The default: k = 3, four smoothing passes and 20 sweeps for the first mesh. DG1MM and TRMM "
       "interpolate, and IMMM projects in L2."},
      {"preset-A", "The same.",
       "What the authors' program for the KdV equation uses: k = 10, no smoothing, one sweep, and "
       "PCHIP for DG1MM and TRMM. IMMM interpolates. We do not know their settings for BBM."},
      {"initial-data", "How the data are put in a space is not stated.",
       "By interpolation at the nodes, or at a spline's knots."},
      {"comparison-schemes", "TR, IM and RK4 are named but not written out.",
       "TR uses the form that DG1 does. IM, RK4 and EM use the form and the splines of DG2."},
      {"nonlinear-solve", "No method or tolerance is given.",
       "Fixed-point iteration, to a change of 10^-14 or to round-off."},
      {"errors", "The shape error names no norm, and the phase error ignores the period.",
       "The L2 norm, and the nearest periodic image. Schemes are ranked by their means over 40 < t "
       "≤ 50."},
      {"figures", "Our copy has no images, and no captions for Figures 5 to 7.",
       "T = 50 and the lists of schemes in Figures 2 and 3; M = 200 in Figures 5 and 6; both M = "
       "200 and 1000 in Figure 7."},
  };
}

std::vector<Note> errata() {
  return {
      {"Section 4.2, H1 scheme", "In our copy the correction is added.",
       "It is subtracted, as in (5). Only then is H1 kept."},
      {"Figure 4", "The waves start at 150 and 105.",
       "At −150 and −105. Otherwise the fast wave starts in front, and they do not meet by t = "
       "150."},
      {"M", "It counts elements in sections 4.2 and 5.1, and unknowns in 5.2.",
       "Elements. DG1 then has three times the unknowns of DG2."},
      {"Section 5", "It announces a comparison with the explicit midpoint method.",
       "The results are for TR, IM and RK4. We run that method too, as EM."},
      {"Section 4.2, splines", "They are called third order.",
       "Degree 3. B2 needs third derivatives, and two continuous ones to be skew."},
      {"Section 4.2, H2 scheme", "It speaks of an exact transfer.",
       "The preserving transfer of section 3.1."},
      {"Section 3.1",
       "The last term of the objective lacks a transpose, and the unknown has the old mesh's size.",
       "Neither changes the result here."},
  };
}

}  // namespace

Family family() {
  return {.source = {.id = "bbm",
                     .title = "The BBM equation on moving meshes",
                     .citation = "S. Eidnes and T. Ringholm, Energy preserving moving mesh methods "
                                 "applied to the BBM equation, arXiv:1710.01223 (2017)",
                     .departures = departures().notes(),
                     .assumptions = assumptions(),
                     .errata = errata(),
                     .is_built_in = true},
          .suites = [](const Settings& settings) {
            const Experiments e{settings};
            std::vector<Suite> suites = tables(e);
            for (const auto declare : {soliton_claims, collision_claims, figures})
              suites.push_back(declare(e));
            using enum ClaimVerdict;
            for (Suite& suite : suites)
              expect_as_printed({{"moving-helps-most-for-h2", refuted},
                                 {"frozen-operator-is-less-precise", refuted},
                                 {"fourth-order-in-space", refuted},
                                 {"smoothing-and-transfer-set-the-moving-order", refuted},
                                 {"coarse-dg2mm-beats-rk4", refuted},
                                 {"dg-always-has-less-drift-than-rk4", holds},
                                 {"drift-recedes-after-the-collision-S", refuted},
                                 {"collision-is-inelastic", refuted}},
                                suite);
            return suites;
          }};
}

}  // namespace reprove::bbm
