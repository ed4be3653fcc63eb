#include <gmock/gmock.h>

#include <random>

#include "reprove/solvers/bbm/iteration.hpp"
#include "reprove/solvers/bbm/operators.hpp"
#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/solvers/bbm/tuned/joint_system.hpp"
#include "reprove/solvers/testing.hpp"

namespace reprove::bbm {
namespace {

class BbmOnTarget : public EachTarget {
 protected:
  Vector random_vector(Index size) {
    Vector values(size);
    for (double& value : values) value = std::uniform_real_distribution(-1.0, 1.0)(random_);
    return values;
  }

  Mesh uneven_mesh(int elements) {
    Mesh mesh = uniform_mesh({0, 0.5 * elements}, elements);
    const Vector shifts = random_vector(elements);
    for (int i = 1; i < elements; ++i) mesh.x[i] += 0.15 * shifts[i];
    return mesh;
  }

  /// The results of each operator that the space has, end to end.
  static Vector results(Operators& operators, Basis basis, Vector a, Vector b) {
    a = operators.arranged(a);
    b = operators.arranged(b);
    Vector all{operators.H1(a) / 100, operators.H2(a)};
    Vector out;
    const auto keep = [&] {
      const Vector coefficients = operators.coefficients(out);
      EXPECT_EQ(operators.arranged(coefficients), out) << "there must be zeros in between";
      all.insert(all.end(), coefficients.begin(), coefficients.end());
    };
    operators.solve_K(out = a);
    keep();
    operators.factor_A();
    operators.solve_A(out = a);
    for (double& value : out) value /= 100;
    keep();
    for (const Vector* other : {&a, &b}) {
      operators.H2_gradient(a, *other, out);
      keep();
      basis == Basis::spline ? operators.apply_G2(*other, out) : operators.apply_G1(a, *other, out);
      keep();
    }
    return all;
  }

  std::mt19937 random_{1};
};
INSTANTIATE_TEST_SUITE_P(Tuned, BbmOnTarget, testing::ValuesIn(simd_targets()),
                         [](const auto& target) { return target.param; });

TEST_P(BbmOnTarget, OperatorsEqualPlainOnesAfterTheMeshMoves) {
  for (const Basis basis : {Basis::lagrange, Basis::spline}) {
    // Idle lanes, the shortest stretches, and every number of longer ones.
    for (const int elements : {7, 8, 13, 14, 15, 29, 55, 56, 57, 58, 59, 60, 61, 62, 63, 100}) {
      Space space(basis, uneven_mesh(elements));
      const auto vector = tuned_operators(space);
      vector->factor_A();
      space = Space(basis, uneven_mesh(elements));
      vector->update();
      const Vector a = random_vector(space.size());
      const Vector b = random_vector(space.size());
      EXPECT_THAT(results(*vector, basis, a, b),
                  testing::Pointwise(testing::DoubleNear(1e-12),
                                     results(*plain_operators(space), basis, a, b)))
          << elements;
    }
  }
}

TEST_P(BbmOnTarget, EachSchemeEqualsItsPlainRun) {
  for (std::size_t scheme = 0; scheme < scheme_names.size(); ++scheme) {
    const Case run{
        .scheme = static_cast<Scheme>(scheme), .domain = {-20, 20}, .cells = 41, .time = 0.3};
    EXPECT_LT(distance(solve(run).u, solve(run, {.kernel = Kernel::plain}).u), 1e-11)
        << name(run.scheme);
  }
}

TEST_P(BbmOnTarget, EachTransferEqualsItsPlainRun) {
  for (std::size_t transfer = 0; transfer < transfer_names.size(); ++transfer) {
    for (const Scheme scheme : {Scheme::dg1mm, Scheme::dg2mm}) {
      const Case run{.scheme = scheme,
                     .domain = {-20, 20},
                     .cells = 41,
                     .time = 0.2,
                     .transfer = static_cast<Transfer>(transfer)};
      EXPECT_LT(distance(solve(run).u, solve(run, {.kernel = Kernel::plain}).u), 1e-11)
          << name(scheme) << " by " << transfer_names.at(transfer);
    }
  }
}

TEST_P(BbmOnTarget, MovementSeesEveryEntry) {
  for (const std::size_t size : {1, 7, 8, 19}) {
    for (std::size_t i = 0; i < size; ++i) {
      const Vector from(size, 1);
      Vector to = from;
      to[i] = -2;
      EXPECT_THAT(movement(from, to), testing::FieldsAre(3, 2, true));
      to[i] = NAN;
      EXPECT_FALSE(movement(from, to).is_finite);
    }
  }
}

#ifdef __SSE2__
// The entries of A are so small that they are flushed to zero.
TEST_P(BbmOnTarget, ASingularMatrixIsRefused) {
  for (const Basis basis : {Basis::lagrange, Basis::spline}) {
    for (const int elements : {7, 24, 60}) {
      const Space space(basis, uniform_mesh({0, 3e-308 * elements}, elements));
      EXPECT_THROW(tuned_operators(space)->factor_A(), StepFailure) << elements;
    }
  }
}
#endif

TEST(BbmTuned, SingularJointsAreRefused) {
  tuned::JointSystem ones(2);
  for (const auto& [i, j] : {std::pair(0, 0), {1, 0}, {1, 1}}) ones.add(i, j, 1);
  EXPECT_THROW(ones.factor(), StepFailure);
}

}  // namespace
}  // namespace reprove::bbm
