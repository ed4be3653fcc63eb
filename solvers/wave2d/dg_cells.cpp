// The DG schemes (19) to (26) inside a cell, in strong form. Products are formed at the nodes, and
// (p f)_x and its kin are expanded by the product rule; the energy identity needs that.
#include "reprove/solvers/wave2d/schemes.hpp"

namespace reprove::wave2d {
namespace {

/// One cell with side^2 nodes.
template <int side>
class Cell {
 public:
  static constexpr int size = side * side;
  using Values = std::array<double, size>;

  Cell(const Discretisation& d, const Basis& basis, const Coefficients& at, Unknowns y, Index first)
      : d_(d),
        basis_(basis),
        scale_(2 / d.grid.h),
        p(y[1] + first),
        v(y[2] + first),
        w(y[3] + first),
        f(&at.f[first]),
        g(&at.g[first]),
        A(&at.A[first]),
        B(&at.B[first]),
        p_x(Dx(p)),
        p_y(Dy(p)) {
    const Values A_x = Dx(A);
    const Values B_y = Dy(B);
    for (int n = 0; n < size; ++n) {
      p_t[n] = A_x[n] + B_y[n] + (d.alpha - d.beta) * v[n] * w[n];
      v_t[n] = f[n] * p_x[n] + g[n] * p_y[n] - p[n] * w[n];
      w_t[n] = g[n] * p_x[n] - f[n] * p_y[n] + p[n] * v[n];
    }
  }

  /// (27) to (29). The paper does not say how e_t is found; we take the rates inside the cell.
  [[nodiscard]] Roughness roughness() const {
    Values pA{};
    Values pB{};
    for (int n = 0; n < size; ++n) {
      pA[n] = p[n] * A[n];
      pB[n] = p[n] * B[n];
    }
    const Values pA_x = Dx(pA.data());
    const Values pB_y = Dy(pB.data());
    Values residual{};
    for (int n = 0; n < size; ++n) {
      const double e_t = 2 * (p[n] * p_t[n] + d_.alpha * v[n] * v_t[n] + d_.beta * w[n] * w_t[n]);
      residual[n] = e_t + d_.flux_in_residual * (pA_x[n] + pB_y[n]);
    }
    const double grad_p = integral_of_square(p_x) + integral_of_square(p_y);
    const double grad_v = integral_of_square(Dx(v)) + integral_of_square(Dy(v));
    const double grad_w = integral_of_square(Dx(w)) + integral_of_square(Dy(w));
    const double R = std::sqrt(integral_of_square(residual));
    const double h = d_.grid.h;
    return {R, d_.shock_capturing * h * R / (std::sqrt(grad_p + grad_v + grad_w) + h),
            grad_p + d_.alpha * grad_v + d_.beta * grad_w};
  }

  void add_viscosity(double epsilon) {
    for (const auto& [z, z_t] : {std::pair(p, &p_t), std::pair(v, &v_t), std::pair(w, &w_t)}) {
      const Values xx = along<1>(basis_.K, z);
      const Values yy = along<side>(basis_.K, z);
      for (int n = 0; n < size; ++n) (*z_t)[n] -= epsilon * scale_ * (xx[n] + yy[n]);
    }
  }

  void store(Rates rates, Index first) const {
    std::ranges::copy(p_t, rates[1] + first);
    std::ranges::copy(v_t, rates[2] + first);
    std::ranges::copy(w_t, rates[3] + first);
  }

 private:
  /// Applies (2 / h) times the matrix along x (stride 1) or y (stride `side`).
  template <int stride>
  [[nodiscard]] Values along(const Matrix& matrix, const double* z) const {
    Values result{};
    for (int line = 0; line < side; ++line) {
      const int start = stride == 1 ? line * side : line;
      for (int k = 0; k < side; ++k) {
        double sum = 0;
        for (int m = 0; m < side; ++m) sum += matrix[k][m] * z[start + m * stride];
        result[start + k * stride] = scale_ * sum;
      }
    }
    return result;
  }
  [[nodiscard]] Values Dx(const double* z) const { return along<1>(basis_.D, z); }
  [[nodiscard]] Values Dy(const double* z) const { return along<side>(basis_.D, z); }

  [[nodiscard]] double integral_of_square(const Values& z) const {
    double sum = 0;
    for (int n = 0; n < size; ++n) sum += basis_.rho[n % side] * basis_.rho[n / side] * z[n] * z[n];
    return d_.grid.h * d_.grid.h / 4 * sum;
  }

  const Discretisation& d_;
  const Basis& basis_;
  double scale_;

  // Named as in the paper.
  const double *p, *v, *w, *f, *g, *A, *B;
  Values p_x, p_y;
  Values p_t{}, v_t{}, w_t{};
};

template <class Action>
void for_each_cell(const Discretisation& d, const Coefficients& at, Unknowns y, Action action) {
  const Basis& basis = Basis::of_degree(d.grid.degree);
  with_side(d.grid, [&](auto side) {
    for (Index first = 0; first < d.grid.nodes(); first += side * side) {
      Cell<side()> cell(d, basis, at, y, first);
      action(cell, first);
    }
  });
}

}  // namespace

void dg_cell_terms(const Discretisation& d, const Coefficients& at, Unknowns y, Rates rates) {
  const bool captures_shocks = is_dissipative(d.scheme) && d.grid.degree > 0;
  for_each_cell(d, at, y, [&](auto& cell, Index first) {
    if (captures_shocks) cell.add_viscosity(cell.roughness().viscosity);
    cell.store(rates, first);
  });
}

std::vector<Roughness> roughness(const Discretisation& d, const State& y) {
  Coefficients at;
  at.evaluate(d, fields(d.grid, y));
  std::vector<Roughness> cells;
  for_each_cell(d, at, fields(d.grid, y),
                [&](const auto& cell, Index /*first*/) { cells.push_back(cell.roughness()); });
  return cells;
}

}  // namespace reprove::wave2d
