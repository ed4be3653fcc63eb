#include "reprove/suites/burgers/family.hpp"

#include "reprove/suites/common/built_in.hpp"

namespace reprove::burgers {
namespace {

std::vector<Note> assumptions() {
  return {
      {"LW", "Section 5.1 gives the Taylor step, and splits off the relaxation.",
       "Central differences for every derivative, with the coefficients of the node. VISCO may "
       "have differenced otherwise."},
      {"MOC", "Section 5.2 gives the method, and lets its particles drain away.",
       "As printed, but particles that leave are dropped and far-field ones enter."},
      {"FV", "It is only said to be of first order and TVD.",
       "Ours: Roe's method with an entropy fix, for u and 1/(α + σ), in which the system is in "
       "conservation form."},
      {"LW2, LWI", "Neither is in the thesis.",
       "Ours. LW2 splits symmetrically. LWI takes its coefficients at the interfaces, and survives "
       "shocks."},
      {"LWF", "Figure 7.5 shows Lax–Wendroff at a shock, where our LW blows up.",
       "LW with u u_x differenced as (u²/2)_x behaves as the figure is described. That VISCO did "
       "so is only our inference."},
      {"steps", "The step is the largest stable one. How viscosity is treated is not stated.",
       "A Courant number of 0.8, found anew in each step, and β Δt of 0.1 at most where the "
       "relaxation is split off. FV and LWI relax by an exponential step. Viscosity takes "
       "a Crank–Nicolson step."},
      {"blob", "A smooth hump of height 1.", "sin² over its interval."},
      {"experiments", "Few parameters are given, and our copy has no images.",
       "Each caption and criterion states ours."},
  };
}

std::vector<Note> errata() {
  return {
      {"(1.4), 1.1, 3.1", "λ = k/μ; A = μ/uL²; ε = ε′/(μλ).",
       "By their units, λ = μ/k, A = μ/(λ uL²) and ε = λ uL² ε′."},
      {"(2.9)", "The logarithm has the factor 2(A − 1).",
       "−(A − 1). As printed, the curve does not solve (2.8)."},
      {"(2.12b), (2.13b)", "g′ = (g + A) f′ − g, with no closed form.",
       "f in place of f′. The solution is then an exponential integral."},
      {"3.2", "S = (U² + 1)/2.", "(U² − 1)/2, as in (2.6)."},
      {"(3.7)", "S₊ tends to the parabola, and S₋ to −A.",
       "To the larger and the smaller of the two, which matters for A < 1/2."},
      {"(3.8)", "The first entry of the left Jacobian is ε.", "1/ε, as (3.9) needs."},
      {"(3.9) to (3.11)",
       "The stable eigenvalue on the right has the lower sign, and positive ones attract.",
       "It is minus the unstable one on the left; negative ones attract."},
      {"(3.18)", "The two jumps have opposite signs.", "The same sign. We compare magnitudes."},
      {"(3.20)", "2ε under the root.", "4ε, from (3.6)."},
      {"3.4", "The parabola raised by ε lies above S₊.",
       "Only where U² > 1 − A − 2ε. The bound with √ε stands."},
      {"(4.6), (4.8), (4.10), (4.12)", "L moves at u + √(α + σ), with a positive source.",
       "At u − √(α + σ). The sources of L and R have the opposite signs."},
      {"(4.9)", "The far fields of L and R.", "They are exchanged; see (4.5)."},
      {"5.2", "ω = (R − L)/4, against (L − R)/4 in (4.12).",
       "Kept. It cancels the sign of (4.12), so the pseudocode is right."},
      {"5.2", "The end values are u ± √A.", "u ± 2√A."},
      {"6.2.1, 7.2.3", "The ± covers the advection too, and every mode decays.",
       "Both roots have −i u₀ k, and k = 0 is neutral."},
      {"(6.13a), Figure 7.10", "The term in L appears twice, or that in R is not squared.",
       "The squares of both, as in (6.10)."},
      {"(6.14)", "It gives the rate of the third energy.",
       "Linearising, we find a term in e² that is positive."},
      {"7.1.2, 7.1.3", "α = μ/λ, and also α² = A.", "A = α/h², where h is half the jump in u."},
      {"7.2.1", "uL = 2 and uR = 1 give speed 1.", "Speed 1.5; uR = 0 may be meant."},
      {"7.2.2", "L and R turn imaginary for A < 1/2.",
       "Only where α + σ < 0, which our finite volumes never reach."},
  };
}

Suite claims(const Settings& settings, const std::string& name, const std::string& title,
             std::vector<Claim> list) {
  Suite suite = suite_with_baseline(
      settings, "burgers", name, title,
      "The thesis prints no numbers, so the criteria are ours. Variables are scaled, xprec counts "
      "the cells in a unit of length, and the error is ∫ |u − U| + |σ − S|.");
  suite.claims = std::move(list);
  return suite;
}

std::vector<Suite> suites(Settings settings) {
  settings.reading = Reading::recovered;  // without departures, there is just one
  std::vector<Suite> all = tables(settings);
  all.push_back(
      claims(settings, "wave-claims", "Claims about the waves", wave_claims(settings.tier)));
  all.push_back(
      claims(settings, "scheme-claims", "Claims about the schemes", scheme_claims(settings.tier)));
  all.push_back(claims(settings, "stability-claims", "Claims about stability", stability_claims()));
  const std::string caption =
      "Redrawn by the thesis's captions and text, with parameters of our own; they are not judged.";
  all.push_back({.id = "burgers/phase-figures",
                 .title = "Waves and phase planes",
                 .caption = caption,
                 .figures = phase_figures()});
  all.push_back({.id = "burgers/run-figures",
                 .title = "Figures from runs",
                 .caption = caption,
                 .figures = run_figures()});
  return all;
}

}  // namespace

Family family() {
  return {.source = {.id = "burgers",
                     .title = "The viscoelastic Burgers equation",
                     .citation =
                         "V. Camacho, Analyzing traveling waves in a viscoelastic generalization "
                         "of Burgers' equation, senior thesis, Harvey Mudd College (2007)",
                     .assumptions = assumptions(),
                     .errata = errata(),
                     .is_built_in = true},
          .suites = suites};
}

}  // namespace reprove::burgers
