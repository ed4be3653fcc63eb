// Each stage touches as few registers as it can, since the kernels wait mostly for the caches. The
// terms of a sum are still added in the order of the tableau.
#include "reprove/solvers/wave2d/tuned/program.hpp"

#include "reprove/solvers/stepping/rk5.hpp"
#include "reprove/solvers/stepping/ssprk3.hpp"

namespace reprove::wave2d::tuned {
namespace {

/// The solution, the stage value, the first rates, and a spare.
enum Register { Y, S, K, P };

std::vector<Stage> ssprk3_step(double dt) {
  const auto a = [dt](int i, int j) { return dt * stepping::ssprk3.a.at(i).at(j); };
  const auto b = [dt](int j) { return dt * stepping::ssprk3.b.at(j); };
  return {{Y, {{S, Y, {}, a(1, 0)}}, K},
          {S, {{S, Y, {{a(2, 0), K}}, a(2, 1)}, {Y, Y, {{b(0), K}}, b(1)}}},
          {S, {{Y, Y, {}, b(2)}}}};
}

/// Leaves out the tableau's zeros. P holds in turn a part of stage value 3, rates 2, and stage
/// value 5.
std::vector<Stage> rk5_step(double dt) {
  const auto a = [dt](int i, int j) { return dt * stepping::rk5.a.at(i).at(j); };
  const auto b = [dt](int j) { return dt * stepping::rk5.b.at(j); };
  return {{Y, {{S, Y, {}, a(1, 0)}}, K},
          {S, {{S, Y, {{a(2, 0), K}}, a(2, 1)}, {P, Y, {}, a(3, 1)}}},
          {S, {{S, P, {}, a(3, 2)}}, P},
          {S,
           {{S, Y, {{a(4, 0), K}, {a(4, 2), P}}, a(4, 3)},
            {P, Y, {{a(5, 0), K}, {a(5, 2), P}}, a(5, 3)}}},
          {S, {{Y, Y, {{b(0), K}}, b(4)}}},
          {P, {{Y, Y, {}, b(5)}}}};
}

/// The two time levels take turns in registers 0 and 1.
Program leapfrog_steps(double dt, int steps) {
  Program program{.registers = 2, .results = {steps % 2, 1 - steps % 2}};
  for (int n = 0; n < steps; ++n) {
    const int older = n % 2;
    program.stages.push_back({1 - older, {{older, older, {}, 2 * dt}}});
  }
  return program;
}

}  // namespace

Program program_of_steps(Stepper stepper, double dt, int steps) {
  if (stepper == Stepper::leapfrog) return leapfrog_steps(dt, steps);
  const bool is_rk5 = stepper == Stepper::rk5;
  const std::vector<Stage> step = is_rk5 ? rk5_step(dt) : ssprk3_step(dt);
  Program program{.registers = (is_rk5 ? P : K) + 1};
  for (int n = 0; n < steps; ++n)
    program.stages.insert(program.stages.end(), step.begin(), step.end());
  return program;
}

}  // namespace reprove::wave2d::tuned
