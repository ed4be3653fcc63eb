#include <random>

#include "reprove/solvers/burgers/solve.hpp"
#include "reprove/solvers/burgers/tuned/kernels.hpp"
#include "reprove/solvers/testing.hpp"

namespace reprove::burgers {
namespace {

// Rough enough for the entropy fix to act at many faces.
Fields rough(Index size) {
  std::mt19937_64 random(size);
  std::uniform_real_distribution<double> noise(-1, 1);
  Fields q{State(size), State(size)};
  for (double& u : q.u) u = 2 * noise(random);
  for (double& s : q.s) s = noise(random);
  return q;
}

State without_ghosts(const State& values) { return {values.begin() + 1, values.end() - 1}; }

using BurgersOnTarget = EachTarget;
INSTANTIATE_TEST_SUITE_P(Tuned, BurgersOnTarget, testing::ValuesIn(simd_targets()),
                         [](const auto& target) { return target.param; });

TEST_P(BurgersOnTarget, FiniteVolumesGiveThePlainBitsAtAwkwardSizes) {
  for (const Index size : {3, 5, 6, 9, 10, 11, 258, 259, 263, 1000}) {
    const Fields q = rough(size);
    Fields plain = q;
    Fields vector = q;
    finite_volumes(q, 1.5, 0.05, plain);
    tuned::finite_volumes(q, 1.5, 0.05, vector);
    EXPECT_EQ(without_ghosts(vector.u), without_ghosts(plain.u)) << size;
    EXPECT_EQ(without_ghosts(vector.s), without_ghosts(plain.s)) << size;
    EXPECT_EQ(tuned::fastest_speed(q, 1.5, {}), fastest_speed(q, 1.5, {})) << size;
  }
}

TEST_P(BurgersOnTarget, OneBadNodeIsSeenWhereverItLies) {
  for (Index i = 0; i < 19; ++i) {
    for (const auto [u, s] : {Point{NAN, 0}, {0, NAN}, {-HUGE_VAL, 0}, {9, 0}, {0, -1.5}}) {
      Fields q = rough(19);
      q.u[i] = u;
      q.s[i] = s;
      EXPECT_EQ(tuned::fastest_speed(q, 1.5, {.runaway_speed = 10}), HUGE_VAL) << i;
    }
  }
}

TEST_P(BurgersOnTarget, AWholeRunWithShocksGivesThePlainBits) {
  const Case run{.scheme = Scheme::fv, .model = {.alpha = 0.3}, .cells = 300, .time = 2};
  EXPECT_EQ(solve(run).history.frames.back().u,
            solve(run, {.kernel = Kernel::plain}).history.frames.back().u);
}

TEST_P(BurgersOnTarget, LaxWendroffGivesThePlainBits) {
  for (const Scheme scheme : {Scheme::lw, Scheme::lwf}) {
    for (const std::int64_t cells : {8, 45, 300}) {
      const Case run{.scheme = scheme, .u0 = "-tanh(x/4)", .s0 = "0", .cells = cells, .time = 2};
      const Frame tuned = solve(run).history.frames.back();
      const Frame plain = solve(run, {.kernel = Kernel::plain}).history.frames.back();
      EXPECT_TRUE(tuned.u == plain.u && tuned.s == plain.s) << name(run.scheme) << " on " << cells;
    }
  }
}

}  // namespace
}  // namespace reprove::burgers
