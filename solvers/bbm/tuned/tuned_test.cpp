#include <gmock/gmock.h>

#include <random>

#include "reprove/solvers/bbm/operators.hpp"
#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/solvers/bbm/tuned/cyclic_band.hpp"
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
  static Vector results(Operators& operators, Basis basis, const Vector& a, const Vector& b) {
    Vector all = a;
    operators.solve_K(all);
    Vector out;
    if (basis == Basis::spline) {
      operators.apply_G2(a, out);
      all.insert(all.end(), out.begin(), out.end());
      operators.H2_gradient(a, b, out);
    } else {
      operators.apply_G1(a, b, out);
    }
    all.insert(all.end(), out.begin(), out.end());
    return all;
  }

  std::mt19937 random_{1};
};
INSTANTIATE_TEST_SUITE_P(Tuned, BbmOnTarget, testing::ValuesIn(simd_targets()),
                         [](const auto& target) { return target.param; });

TEST_P(BbmOnTarget, OperatorsEqualPlainOnesAfterTheMeshMoves) {
  for (const Basis basis : {Basis::lagrange, Basis::spline}) {
    for (const int elements : {7, 8, 9, 17, 100}) {
      Space space(basis, uneven_mesh(elements));
      const auto vector = tuned_operators(space);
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

TEST(BbmTuned, ASingularMatrixIsRefused) {
  tuned::CyclicBand zeros(7);
  EXPECT_THROW(zeros.factor(), StepFailure);
}

}  // namespace
}  // namespace reprove::bbm
