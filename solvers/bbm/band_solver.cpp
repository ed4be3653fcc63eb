#include "reprove/solvers/bbm/band_solver.hpp"

#include <Eigen/SparseCholesky>

#include "reprove/solvers/bbm/singular.hpp"
#include "reprove/solvers/marching.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

namespace reprove::bbm {

struct BandSolver::Factors {
  using Matrix = Eigen::SparseMatrix<double>;

  Index blocks = 0;
  int width = 0;
  Matrix upper;
  std::vector<int> slots;  ///< where each entry of each block goes among the matrix's values
  Eigen::SimplicialLDLT<Matrix, Eigen::Upper, Eigen::NaturalOrdering<int>> ldlt;
};

BandSolver::BandSolver(Index blocks, int stride, int width)
    : factors_(std::make_unique<Factors>()) {
  const Index size = blocks * stride;
  const auto for_each_entry = [&](auto visit) {
    for (Index e = 0; e < blocks; ++e) {
      for (int i = 0; i < width; ++i) {
        for (int j = i; j < width; ++j) {
          const Index row = (stride * e + i) % size;
          const Index column = (stride * e + j) % size;
          visit(factors_->upper.coeffRef(std::min(row, column), std::max(row, column)));
        }
      }
    }
  };
  Factors& f = *factors_;
  f.blocks = blocks;
  f.width = width;
  f.upper.resize(size, size);
  f.upper.reserve(std::vector<int>(size, 2 * width));
  for_each_entry([](double& entry) { entry = 1; });
  f.upper.makeCompressed();
  for_each_entry(
      [&](double& entry) { f.slots.push_back(static_cast<int>(&entry - f.upper.valuePtr())); });
  f.ldlt.analyzePattern(f.upper);
}

BandSolver::BandSolver(BandSolver&&) noexcept = default;
BandSolver& BandSolver::operator=(BandSolver&&) noexcept = default;
BandSolver::~BandSolver() = default;

void BandSolver::factor(const std::function<Block(Index e)>& block) {
  const FlushSubnormals flush;  // the last rows decay exponentially
  Factors& f = *factors_;
  f.upper.coeffs().setZero();
  auto slot = f.slots.begin();
  for (Index e = 0; e < f.blocks; ++e) {
    const Block entries = block(e);
    for (int i = 0; i < f.width; ++i) {
      for (int j = i; j < f.width; ++j) f.upper.valuePtr()[*slot++] += entries[i][j];
    }
  }
  f.ldlt.factorize(f.upper);
  if (f.ldlt.info() != Eigen::Success) throw singular_matrix();
}

void BandSolver::solve(std::vector<double>& right_side) const {
  const FlushSubnormals flush;
  Eigen::Map<Eigen::VectorXd> x(right_side.data(), std::ssize(right_side));
  x = factors_->ldlt.solve(x);
}

}  // namespace reprove::bbm
