#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

#include <random>

#include "reprove/solvers/testing.hpp"
#include "reprove/solvers/wave2d/integrator.hpp"
#include "reprove/solvers/wave2d/tuned/pass.hpp"

namespace reprove::wave2d {
namespace {

std::vector<Case> all_methods() {
  using enum Scheme;
  std::vector<Case> cases{{.scheme = hamiltonian},
                          {.scheme = fd_conservative},
                          {.scheme = fd_dissipative, .kappa = 0.7},
                          {.scheme = dg_conservative, .degree = 1, .stepper = Stepper::leapfrog},
                          {.scheme = dg_dissipative,
                           .degree = 1,
                           .stepper = Stepper::ssprk3,
                           .residual = Residual::printed}};
  for (int degree = 0; degree <= max_tuned_degree; ++degree) {
    for (const Scheme scheme : {dg_conservative, dg_dissipative})
      cases.push_back({.scheme = scheme, .degree = degree});
  }
  return cases;
}

Discretisation on_grid(Case c, std::int64_t cells) {
  c.cells = cells;
  c.domain = {0, static_cast<double>(cells)};
  c.cfl = 0.01;
  return discretise(c);
}

// Rough everywhere, with u over several periods of the sine.
State rough_state(const Discretisation& d) {
  std::mt19937_64 random(d.grid.cells);
  std::uniform_real_distribution<double> noise(-0.5, 0.5);
  State y(field_count * d.grid.nodes());
  for (Index n = 0; n < std::ssize(y); ++n) y[n] = noise(random) * (n < d.grid.nodes() ? 15 : 1);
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

/// One step in so many strips and bands. The blocks start in the order given.
State after_a_pass(const Discretisation& d, Index strips, Index bands,
                   const std::vector<Index>& blocks) {
  const tuned::RowKernels kernels = tuned::row_kernels(d);
  const tuned::Program program = tuned::program_of_steps(d.stepper, d.dt, 1);
  std::vector<tuned::Level> levels;
  while (levels.size() < program.results.size())
    levels.emplace_back(d.grid, kernels, strips, std::ssize(program.stages), rough_state(d));
  tuned::Pass pass(d, kernels, program, levels, bands);
  for (const Index block : blocks) pass.run_from(block);
  State result;
  levels[program.results.back()].copy_to(result);
  return result;
}

using Wave2dOnTarget = EachTarget;
INSTANTIATE_TEST_SUITE_P(Tuned, Wave2dOnTarget, testing::ValuesIn(simd_targets()),
                         [](const auto& target) { return target.param; });

TEST_P(Wave2dOnTarget, EqualsPlainAtAwkwardSizes) {
  for (const Case& c : all_methods()) {
    // Rows of 8 or 24 cells close on themselves, and the others need halos.
    for (const std::int64_t cells : {2, 3, 8, 17, 24}) {
      const Discretisation d = on_grid(c, cells);
      const std::int64_t steps = d.stepper == Stepper::leapfrog ? 19 : 2;
      EXPECT_LT(
          largest_difference(after(Kernel::tuned, d, {steps}), after(Kernel::plain, d, {steps})),
          1e-11)
          << name(c.scheme) << " of degree " << d.grid.degree << " on " << cells;
    }
  }
}

// Narrow strips stand in for wide ones, so that every method can be tried on every target.
TEST_P(Wave2dOnTarget, StripsGiveTheBitsOfWholeRows) {
  for (const Case& c : all_methods()) {
    const Discretisation d = on_grid(c, 16);
    const State whole = after_a_pass(d, 1, 1, {0});
    EXPECT_TRUE(whole == after_a_pass(d, 2, 1, {0, 1}) &&
                whole == after_a_pass(d, 5, 1, {3, 1, 4, 0, 2}))
        << name(c.scheme) << d.grid.degree;
  }
}

TEST(Wave2dTuned, EqualsPlainAcrossStrips) {
  for (const Discretisation& d : {on_grid({.scheme = Scheme::fd_dissipative}, 513),
                                  on_grid({.scheme = Scheme::dg_dissipative, .degree = 1}, 257)}) {
    EXPECT_LT(largest_difference(after(Kernel::tuned, d, {2}), after(Kernel::plain, d, {2})), 1e-11)
        << name(d.scheme);
  }
}

// A block goes on into those above it that are not yet taken. Some bands are lower than a margin.
TEST(Wave2dTuned, BlocksInAnyOrderGiveTheSameBits) {
  const Discretisation d = on_grid({.scheme = Scheme::dg_dissipative, .degree = 1}, 23);
  const State expected = after(Kernel::tuned, d, {1});
  EXPECT_TRUE(after_a_pass(d, 1, 3, {0}) == expected);
  EXPECT_TRUE(after_a_pass(d, 1, 3, {2, 1, 0}) == expected);
  EXPECT_TRUE(after_a_pass(d, 2, 7, {6, 13, 1, 6, 0}) == expected);
}

TEST(Wave2dTuned, ARestoredRunGoesOnWithTheSameBits) {
  for (const Case& c : all_methods()) {
    const Discretisation d = on_grid(c, 11);
    const auto first = tuned_integrator(d, rough_state(d));
    first->advance(2);
    const auto second = tuned_integrator(d, rough_state(d));
    second->restore(2, first->levels());
    second->advance(3);
    EXPECT_TRUE(second->state() == after(Kernel::tuned, d, {5})) << name(c.scheme) << d.grid.degree;
  }
}

TEST(Wave2dTuned, BitsDependOnNeitherThreadsNorPasses) {
  const tbb::global_control pool(tbb::global_control::max_allowed_parallelism, 5);
  for (const Case& c : all_methods()) {
    // Both grids take two bands, and the rows of the first close on themselves.
    const Discretisation d = on_grid(c, c.degree.value_or(0) % 2 == 0 ? 96 : 97);
    const std::int64_t more = d.stepper == Stepper::leapfrog ? 13 : 2;
    const State one = tbb::task_arena(1).execute([&] {
      return after(Kernel::tuned, d, {1, more});
    });
    EXPECT_TRUE(one == tbb::task_arena(5).execute([&] {
      return after(Kernel::tuned, d, {1 + more});
    })) << name(c.scheme)
        << d.grid.degree;
  }
}

TEST(Wave2dTuned, BitsDoNotDependOnThreadsAcrossStripsAndBands) {
  const tbb::global_control pool(tbb::global_control::max_allowed_parallelism, 3);
  const Discretisation d = on_grid({.scheme = Scheme::fd_conservative}, 513);
  const auto run = [&] { return after(Kernel::tuned, d, {5}); };
  EXPECT_TRUE(tbb::task_arena(1).execute(run) == tbb::task_arena(3).execute(run));
}

}  // namespace
}  // namespace reprove::wave2d
