#include <gtest/gtest.h>

#include "reprove/solvers/wave1d/solve.hpp"
#include "reprove/solvers/wave2d/solve.hpp"

namespace reprove {
namespace {

// Resumes from every checkpoint of an unbroken run, at odd and even steps.
template <class Case, class Values>
void expect_the_same_bits(const Case& run, Values values) {
  for (const Kernel kernel : {Kernel::tuned, Kernel::plain}) {
    std::vector<Checkpoint> saved;
    Execution execution{.kernel = kernel, .energy_samples = 5};
    execution.checkpointing = {.is_due = [] { return true; },
                               .save = [&](Checkpoint c) { saved.push_back(std::move(c)); }};
    const auto whole = solve(run, execution);
    ASSERT_EQ(saved.size(), 4U);
    for (const Checkpoint& checkpoint : saved) {
      int intervals = 0;
      execution.checkpointing = {.resume = [&] { return checkpoint; }};
      execution.on_progress = [&](double /*fraction*/) { ++intervals; };
      const auto resumed = solve(run, execution);
      EXPECT_LT(intervals, 5);
      EXPECT_EQ(values(resumed), values(whole))
          << name(run.scheme) << " from step " << checkpoint.step;
      ASSERT_EQ(resumed.energy_history.size(), 6U);
      EXPECT_EQ(resumed.energy_history[5].energy, whole.energy_history[5].energy);
    }
  }
}

TEST(Checkpoints, ResumeWave1dWithTheSameBits) {
  using namespace wave1d;
  for (const Problem problem : {Problem::pulse, Problem::travelling}) {
    for (Case run : {Case{.stepper = Stepper::leapfrog},
                     {.stepper = Stepper::rk4},
                     {.scheme = Scheme::hamiltonian},
                     {.scheme = Scheme::vw_dissipative, .sequential_u = true}}) {
      run.problem = problem;
      run.cells = 96;
      run.time = 0.1;
      run.steps = 35;
      expect_the_same_bits(run, [](const Solution& s) { return std::array{s.u, s.v, s.w}; });
    }
  }
}

TEST(Checkpoints, ResumeWave2dWithTheSameBits) {
  using namespace wave2d;
  for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme) {
    const Case run{.scheme = static_cast<Scheme>(scheme),
                   .problem = Problem::standing,
                   .cells = 12,
                   .time = scheme < 3 ? 0.04 : 0.3};
    expect_the_same_bits(run, [](const Solution& s) { return s.values; });
  }
}

TEST(Checkpoints, OfAnotherCaseAreRefused) {
  const Execution execution{.checkpointing = {.resume = [] { return Checkpoint{1, {{1, 2}}}; }}};
  EXPECT_THROW(wave1d::solve({}, execution), std::invalid_argument);
}

}  // namespace
}  // namespace reprove
