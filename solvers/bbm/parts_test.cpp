#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/solvers/bbm/transfer.hpp"

namespace reprove::bbm {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;
using testing::ThrowsMessage;

class BbmParts : public testing::TestWithParam<Basis> {
 protected:
  Vector random_vector(std::ptrdiff_t size) {
    Vector values(size);
    for (double& value : values) value = std::uniform_real_distribution(-1.0, 1.0)(random_);
    return values;
  }

  Space random_space(int elements = 12) {
    Mesh mesh = uniform_mesh({-6, 6}, elements);
    const Vector shifts = random_vector(elements);
    for (int i = 1; i < elements; ++i) mesh.x[i] += 4.0 / elements * shifts[i];
    return {GetParam(), mesh};
  }

  std::mt19937 random_{1};
};
INSTANTIATE_TEST_SUITE_P(Both, BbmParts, testing::Values(Basis::lagrange, Basis::spline));

TEST_P(BbmParts, InterpolantPassesThroughItsValues) {
  for (const int elements : {7, 12}) {
    const Space space = random_space(elements);
    const Vector values = random_vector(space.size());
    EXPECT_THAT(space.function(space.interpolant(values)).at(space.nodes()),
                Pointwise(DoubleNear(1e-13), values));
  }
}

TEST_P(BbmParts, DiscreteGradientGivesTheChangeOfH2) {
  const Space space = random_space();
  const Vector a = random_vector(space.size());
  const Vector b = random_vector(space.size());
  Vector g;
  H2_gradient(space, a, b, g);
  EXPECT_NEAR(dot(g, b) - dot(g, a), H2(space.function(b)) - H2(space.function(a)), 1e-14);
}

TEST_P(BbmParts, G1IsSkewAndG2IsOnSplinesOnly) {
  const Space space = random_space();
  const Vector u = random_vector(space.size());
  const Vector z = random_vector(space.size());
  Vector out;
  apply_G1(space, u, z, out);
  EXPECT_NEAR(dot(z, out), 0, 1e-13);
  apply_G2(space, z, out);
  EXPECT_EQ(std::abs(dot(z, out)) < 1e-12, GetParam() == Basis::spline);
}

TEST_P(BbmParts, SolveInvertsTheMatrixOfH1) {
  const Space space = random_space(7);
  const Vector r = random_vector(space.size());
  Vector u = r;
  factored(Gram::A_plus_E, space).solve(u);
  EXPECT_NEAR(dot(u, r) / 2, H1(space.function(u)), 1e-12);
}

TEST_P(BbmParts, TransfersKeepWhatTheyPromise) {
  const Space from = random_space(40);
  const Space to = random_space(40);
  Vector values = from.nodes();
  for (double& x : values) x = soliton({2, 0}, 12, x);
  const Vector coefficients = from.interpolant(values);
  const PiecewiseCubic u = from.function(coefficients);
  const BandSolver A = factored(Gram::A, to);

  const PiecewiseCubic projection = to.function(projected(u, to, A));
  const PiecewiseCubic kept = to.function(preserved(u, to, A));
  EXPECT_NEAR(mass(projection), mass(u), 1e-13);
  EXPECT_NEAR(H2(kept), H2(u), 1e-13);
  EXPECT_LT(distance(projection, u), distance(to.function(interpolated(u, to)), u));
  EXPECT_LT(distance(kept, u), 1.01 * distance(projection, u));
  EXPECT_LE(peak(pchip(from, coefficients)).height, std::ranges::max(values) + 1e-14);
  EXPECT_LT(distance(pchip(from, coefficients), u), 0.03);
}

TEST(BbmSplines, HaveTheKnownRowsOnAUniformMesh) {
  const double h = 0.5;
  const Space space(Basis::spline, uniform_mesh({0, 7 * h}, 7));
  const Vector middle{0, 0, 0, 1, 0, 0, 0};
  const Vector first{-1, -56, -245, 0, 245, 56, 1};
  const Vector third{-1, -8, 19, 0, -19, 8, 1};
  Vector column;
  apply_G2(space, middle, column);
  for (int i = 0; i < 7; ++i)
    EXPECT_NEAR(column[i], first[i] / 720 - third[i] / (24 * h * h), 1e-13);

  Vector mass_row{1, 120, 1191, 2416, 1191, 120, 1};
  for (double& entry : mass_row) entry *= h / 5040;
  factored(Gram::A, space).solve(mass_row);
  EXPECT_THAT(mass_row, Pointwise(DoubleNear(1e-13), middle));
}

TEST(BbmMesh, SharesTheArcLengthEqually) {
  // Slopes 0 and sqrt(8) weigh 1 and 3.
  const Mesh mesh = equidistributed(uniform_mesh({0, 4}, 4), {0, 0, 0, std::sqrt(8), 0}, {1, 0});
  EXPECT_THAT(mesh.x, Pointwise(DoubleNear(1e-14), Vector{0, 2, 8.0 / 3, 10.0 / 3, 4}));
}

TEST(BbmMesh, IsRefusedWhenTangled) {
  const auto build = [] { return Space(Basis::spline, {{0, 1, 2, 3.5, 3, 5, 6, 7}}); };
  EXPECT_THAT(build, ThrowsMessage<StepFailure>(HasSubstr("tangled near x = 3.5")));
}

}  // namespace
}  // namespace reprove::bbm
