// Loss of regularity, and whether the schemes have one limit or two.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "reprove/solvers/wave2d/state.hpp"
#include "reprove/suites/common/measured.hpp"
#include "reprove/suites/wave2d/experiments.hpp"
#include "reprove/suites/wave2d/family.hpp"

namespace reprove::wave2d {
namespace {

using enum Scheme;
using enum ClaimVerdict;

std::string on_grid(std::string_view what, int cells) {
  return fmt::format("{}N = {}", what, cells);
}

// A distance that falls to under 0.7 of itself at the last doubling is taken to vanish, and one
// that keeps over 0.8 to stay. Between the two we do not decide.
Measured& require_vanishing(const Quantity& kept, Measured& measured) {
  return measured.require(kept <= 0.8).inconclusive_unless(kept < 0.7);
}

// Evidence for a distance that stays is harder to come by, since a plateau may lie beyond our
// grids: only a fall at nearly first order counts against it.
Condition does_not_vanish(const Quantity& kept) { return kept >= 0.6; }

Recipe<double> pulse_gap(const Experiments& e, Scheme other, int cells, int snapshot = 2) {
  return e.distance_between(e.pulse(dg_conservative, cells), e.pulse(other, cells), snapshot);
}

Recipe<double> standing_gap(const Experiments& e, Scheme a, Scheme b, int cells, int snapshot) {
  return e.distance_between(e.standing(a, cells), e.standing(b, cells), snapshot);
}

Claim steepening(const Experiments& e) {
  Measured slopes(round_off_spread);
  const auto slope = [&](int cells) {
    return slopes.add(on_grid("", cells), e.measure(e.pulse(dg_conservative, cells), "slope", 2));
  };
  const Quantity coarse = slope(64);
  const Quantity fine = slope(128);
  return {"pulse-loses-regularity", "Figure 3", "The pulse steepens until it is no longer smooth.",
          "At t = 10 the steepest slope of conservative DG grows more than 1.3 times from N = 64 "
          "to 128.",
          slopes.require(fine > 1.3 * coarse)};
}

Claim residual_marks_front(const Experiments& e) {
  Measured peaks(round_off_spread);
  const auto peak = [&](Scheme scheme) {
    const Case run = e.pulse(scheme, 64);
    const Grid grid = discretise(run).grid;
    const auto at_peak = [&](const char* what, auto measure) {
      return peaks.add(
          Method{scheme, 2}.label() + what,
          Recipe<double>{{e.job(run)}, [=](const Outputs& outputs) {
                           const Values& residual = outputs[0]->array("residual");
                           const Index cell = std::ranges::max_element(residual) - residual.begin();
                           return measure(residual[cell], grid.coordinate(cell % grid.cells, 1),
                                          grid.coordinate(cell / grid.cells, 1));
                         }});
    };
    Quantity height = at_peak(", peak", [](double value, double, double) { return value; });
    const Quantity along = at_peak(", at x", [](double, double x, double) { return x; });
    const Quantity across =
        at_peak(", at |y|", [](double, double, double y) { return std::abs(y); });
    peaks.require(9 < along && along < 13 && across < 2);
    return height;
  };
  const Quantity conservative = peak(dg_conservative);
  const Quantity dissipative = peak(dg_dissipative);
  return {"residual-peaks-at-the-front", of_dissipative_dg("Figure 4"),
          "The residual peaks at the right-going front, and less for dissipative DG.",
          "At t = 10 both peaks lie in 9 < x < 13, |y| < 2, and the dissipative one is below 0.6 "
          "of the other.",
          peaks.require(dissipative < 0.6 * conservative)};
}

Claim conservative_schemes_agree(const Experiments& e) {
  Measured gaps(round_off_spread);
  Quantities by_grid;
  for (int cells = 32; cells <= e.sizes.pulse; cells *= 2)
    by_grid.push_back(gaps.add(on_grid("", cells), pulse_gap(e, hamiltonian, cells)));
  return {
      "conservative-dg-and-hamiltonian-share-a-limit", "Figure 5a",
      "Conservative DG and the Hamiltonian scheme have the same limit.",
      "At t = 10 their distance falls at every doubling, and at the last to under 0.7 of itself.",
      require_vanishing(ratios_of(by_grid).back(), gaps).require(falls(by_grid))};
}

Claim gap_grows_in_time(const Experiments& e) {
  Measured gaps(round_off_spread);
  Quantities by_time;
  for (const int snapshot : {0, 1, 2})
    by_time.push_back(gaps.add(
        on_grid(std::array{"t = 10/3, ", "t = 20/3, ", "t = 10, "}.at(snapshot), e.sizes.pulse),
        pulse_gap(e, dg_dissipative, e.sizes.pulse, snapshot)));
  return {"pulse-gap-grows-in-time", of_dissipative_dg("Figure 5b"),
          "The distance between conservative and dissipative DG grows with time.",
          "It does on the finest grid.", gaps.require(rises(by_time))};
}

Claim gap_levels_off(const Experiments& e) {
  Measured gaps(round_off_spread);
  const auto gap = [&](int cells) {
    return gaps.add(on_grid("", cells), pulse_gap(e, dg_dissipative, cells));
  };
  gap(e.sizes.pulse / 4);  // to show the trend
  const Quantity coarse = gap(e.sizes.pulse / 2);
  const Quantity fine = gap(e.sizes.pulse);
  return {"pulse-gap-levels-off",
          of_dissipative_dg("Figure 5b"),
          "The distance between conservative and dissipative DG levels off above zero.",
          "At t = 10 it keeps more than 0.8 of itself at the last doubling. Under 0.6, which is "
          "nearly first order, counts against it; between the two a plateau may yet come.",
          gaps.require(does_not_vanish(fine / coarse)).inconclusive_unless(fine > 0.8 * coarse),
          inconclusive};
}

Claim standing_wave_splits(const Experiments& e) {
  Measured gaps(round_off_spread);
  const auto kept_at = [&](int time) {
    const auto gap = [&](int cells) {
      return gaps.add(on_grid(fmt::format("t = {}, ", time), cells),
                      standing_gap(e, dg_conservative, dg_dissipative, cells, time - 1));
    };
    const Quantity coarse = gap(32);
    return gap(64) / coarse;
  };
  gaps.require(kept_at(1) < 0.5);
  gaps.require(kept_at(2) > 0.8);
  return {
      "standing-wave-has-two-limits",
      ours(),
      "For the standing wave, conservative and dissipative DG agree at t = 1 and differ at t = 2.",
      "From N = 32 to 64 their distance falls to under half at t = 1, and keeps over 0.8 at t = 2.",
      gaps,
      holds,
      "The size of the gap depends on the shock-capturing constant."};
}

Claim dissipative_is_smoother(const Experiments& e) {
  Measured slopes(round_off_spread);
  const auto slope = [&](Scheme scheme) {
    return slopes.add(Method{scheme, 2}.label(), e.measure(e.standing(scheme, 64), "slope", 1));
  };
  const Quantity conservative = slope(dg_conservative);
  const Quantity dissipative = slope(dg_dissipative);
  return {"dissipative-standing-wave-is-smoother", of_dissipative_dg("Figure 8"),
          "At t = 2 dissipative DG gives a more regular solution than conservative DG.",
          "Its steepest slope is below 0.6 of the conservative one.",
          slopes.require(dissipative < 0.6 * conservative)};
}

/// The part of the distance at T = 2 that is a constant.
Recipe<double> offset(const Experiments& e, int cells) {
  const Case a = e.standing(fd_conservative, cells);
  const Case b = e.standing(fd_dissipative, cells);
  return {{e.job(a), e.job(b)}, [=](const Outputs& outputs) {
            const auto mean = [](const GridFunction& u) {
              return std::reduce(u.values.begin(), u.values.end()) /
                     static_cast<double>(u.values.size());
            };
            return std::abs(mean(u_of(a, *outputs[0])) - mean(u_of(b, *outputs[1])));
          }};
}

Claim differences_agree_early(const Experiments& e) {
  Measured gaps(round_off_spread);
  const auto kept = [&](double kappa, int finest) {
    const auto gap = [&](int cells) {
      Case viscous = e.standing(fd_dissipative, cells);
      viscous.kappa = kappa;
      return gaps.add(on_grid(kappa == 1 ? "" : fmt::format("kappa = {}, ", kappa), cells),
                      e.distance_between(e.standing(fd_conservative, cells), viscous, 0));
    };
    const Quantity coarse = gap(finest / 2);
    return gap(finest) / coarse;
  };
  require_vanishing(least_of({kept(1, e.sizes.differences), kept(0.1, 256), kept(0.01, 256)}),
                    gaps);
  gaps.add(on_grid("difference of the means, ", e.sizes.differences),
           offset(e, e.sizes.differences));
  return {
      "difference-limits-agree-at-two",
      "Section 4.4 of Koley et al.",
      "(4.3) and (4.4) seem to have the same limit at T = 2.",
      "With our viscosity for (4.4), a tenth or a hundredth of it, their distance falls to under "
      "0.7 of itself at the last doubling. Keeping over 0.8 with all three counts against it.",
      gaps,
      refuted,
      "The distance falls ever more slowly, up to the paper's N = 2048. Nearly all of it is a "
      "constant offset in u, which a plot would hide."};
}

Claim differences_split_late(const Experiments& e) {
  const int finest = e.sizes.differences;
  Measured measured(round_off_spread);
  const auto apart_on = [&](int cells) {
    return measured.add(on_grid("apart, ", cells),
                        standing_gap(e, fd_conservative, fd_dissipative, cells, 1),
                        amplified_distance_spread(cells));
  };
  const auto moves = [&](Scheme scheme, int cells) {
    return measured.add(
        Method{scheme}.label() + (cells == finest ? " moves" : " moved before"),
        e.distance_between(e.standing(scheme, cells / 2), e.standing(scheme, cells), 1),
        scheme == fd_conservative ? amplified_distance_spread(cells) : std::nullopt);
  };
  const Quantity before = apart_on(finest / 2);
  const Quantity apart = apart_on(finest);
  const Quantity last = moves(fd_dissipative, finest);
  measured.require(does_not_vanish(apart / before)).inconclusive_unless(apart > 0.8 * before);
  measured.inconclusive_unless(5 * largest_of({last, moves(fd_conservative, finest)}) < apart);
  measured.inconclusive_unless(last < 0.8 * moves(fd_dissipative, finest / 2));
  return {
      "difference-limits-differ-at-four",
      assuming({"viscosity-in-2d"}, "Section 4.4 of Koley et al."),
      "(4.3) and (4.4) have different limits at T = 4.",
      "At the last doubling their distance keeps over 0.8 of itself and is over five times what "
      "either moves, and (4.4) moves under 0.8 as far as before. Keeping under 0.6 counts against "
      "it.",
      measured,
      inconclusive,
      "They are far apart, but up to N = 2048 the distance falls steadily, and (4.4) still moves "
      "much."};
}

}  // namespace

std::vector<Claim> limit_claims(const Experiments& e) {
  return {steepening(e),
          residual_marks_front(e),
          conservative_schemes_agree(e),
          gap_grows_in_time(e),
          gap_levels_off(e),
          standing_wave_splits(e),
          dissipative_is_smoother(e),
          differences_agree_early(e),
          differences_split_late(e)};
}

}  // namespace reprove::wave2d
