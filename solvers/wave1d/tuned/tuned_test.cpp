#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <cmath>
#include <numbers>
#include <random>

#include "reprove/solvers/simd/polynomials.hpp"
#include "reprove/solvers/testing.hpp"
#include "reprove/solvers/wave1d/integrator.hpp"

namespace reprove::wave1d {
namespace {

// Every scheme with every stepper and variation that it takes, on both kinds of boundary.
std::vector<Case> all_methods() {
  std::vector<Case> cases;
  for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme) {
    for (std::size_t stepper = 0; stepper < stepper_names.size(); ++stepper) {
      const Case c{.scheme = static_cast<Scheme>(scheme),
                   .stepper = static_cast<Stepper>(stepper),
                   .kappa = 0.7};
      if (c.stepper == Stepper::verlet && c.scheme != Scheme::hamiltonian) continue;
      cases.push_back(c);
      if (c.stepper != Stepper::ssprk2 && c.stepper != Stepper::ssprk3) continue;
      cases.push_back(c);
      cases.back().sequential_u = true;
    }
  }
  for (Case c : std::vector(cases)) {
    c.problem = Problem::travelling;
    c.alpha = 2;  // above beta, where the pulse has it below
    cases.push_back(c);
    c.viscosity_speed = 0.1;
    if (is_dissipative(c.scheme)) cases.push_back(c);
  }
  return cases;
}

Discretisation on_grid(Case c, std::int64_t cells) {
  c.cells = cells;
  c.domain = {0, static_cast<double>(cells)};
  c.time = 0.02;
  c.steps = 1;
  return discretise(c);
}

// Rough everywhere, so that an error at any seam or boundary shows; u spans many periods of c.
State rough_state(const Discretisation& d) {
  std::mt19937_64 random(d.cells);
  std::uniform_real_distribution<double> noise(-0.5, 0.5);
  State y = zero_state(d);
  for (double& value : y) value = noise(random);
  for (Index j = 0; j < d.cells; ++j)
    field(d, y, 0)[j] += 10 * std::sin(0.05 * static_cast<double>(j));
  fill_ghost_cells(d, y);
  return y;
}

State after(Kernel kernel, const Discretisation& d, const std::vector<std::int64_t>& advances) {
  const auto run = integrator(kernel, d, rough_state(d));
  for (const std::int64_t steps : advances) {
    run->advance(steps);
    run->state();
  }
  return run->state();
}

std::string label(const Discretisation& d) {
  return std::string(name(d.scheme)) + " " + std::string(name(d.stepper)) + " on " +
         std::to_string(d.cells) + (d.periodic ? " periodic" : "") +
         (d.sequential_u ? " sequential-u" : "");
}

using Wave1dOnTarget = EachTarget;
INSTANTIATE_TEST_SUITE_P(Tuned, Wave1dOnTarget, testing::ValuesIn(simd_targets()),
                         [](const auto& target) { return target.param; });

TEST_P(Wave1dOnTarget, EqualsPlainAtAwkwardSizes) {
  ASSERT_EQ(simd_target(), GetParam());
  for (const Case& c : all_methods()) {
    // On one thread, periodic grids of 32 or 480 cells close on themselves.
    for (const std::int64_t cells : {3, 4, 7, 31, 32, 33, 257, 480, 1021, 8193}) {
      const Discretisation d = on_grid(c, cells);
      const std::int64_t steps = cells > 2000 ? 3 : 25;
      EXPECT_LT(
          largest_difference(after(Kernel::tuned, d, {steps}), after(Kernel::plain, d, {steps})),
          1e-11)
          << label(d);
    }
  }
}

TEST_P(Wave1dOnTarget, BitsDependOnNeitherThreadsNorPasses) {
  const tbb::global_control pool(tbb::global_control::max_allowed_parallelism, 5);
  for (const Case& c : all_methods()) {
    const Discretisation d = on_grid(c, 5344);  // one closed tile, or several with halos
    const State one = tbb::task_arena(1).execute([&] {
      return after(Kernel::tuned, d, {1, 2, 1, 7});
    });
    for (const int threads : {2, 5}) {
      EXPECT_TRUE(one == tbb::task_arena(threads).execute([&] {
        return after(Kernel::tuned, d, {11});
      })) << label(d)
          << " with " << threads << " threads";
    }
  }
}

TEST_P(Wave1dOnTarget, EqualsPlainOverFullPassesOfSeveralTiles) {
  for (const Case& c : {Case{.scheme = Scheme::riemann_dissipative},
                        Case{.scheme = Scheme::hamiltonian, .problem = Problem::travelling}}) {
    const Discretisation d = on_grid(c, 16411);
    EXPECT_LT(largest_difference(after(Kernel::tuned, d, {100}), after(Kernel::plain, d, {100})),
              1e-10)
        << label(d);
  }
}

// No second thread ever comes, so the run changes between two tiles and one, again and again.
TEST(Tuned, BitsDoNotDependOnWhoHelps) {
  const tbb::global_control pool(tbb::global_control::max_allowed_parallelism, 1);
  const Discretisation d = on_grid({.scheme = Scheme::vw_dissipative}, 2048);
  const std::vector<std::int64_t> advances(70, 1);
  EXPECT_TRUE(tbb::task_arena(2).execute([&] { return after(Kernel::tuned, d, advances); }) ==
              tbb::task_arena(1).execute([&] { return after(Kernel::tuned, d, {70}); }));
}

TEST(Tuned, PolynomialsAreGoodToRoundOff) {
  const auto at = [](const auto& p, double z) {
    double sum = 0;
    for (auto k = p.size(); k-- > 0;) sum = sum * z + p.at(k);
    return sum;
  };
  for (int i = -1000; i <= 1000; ++i) {
    const double t = i / 2000.0;
    const double u = std::numbers::pi * t;
    EXPECT_NEAR(t * t * at(simd::sine_squared, t * t), std::sin(u) * std::sin(u), 1e-15);
    EXPECT_NEAR(t * at(simd::sine_cosine, t * t), std::sin(u) * std::cos(u), 2e-15);
    EXPECT_NEAR(t * at(simd::half_sine, t * t), std::numbers::sqrt2 * std::sin(u / 2), 4e-16);
  }
}

TEST(Tuned, RefusesAnUnknownTarget) { EXPECT_THROW(use_simd_target("mmx"), std::invalid_argument); }

}  // namespace
}  // namespace reprove::wave1d
