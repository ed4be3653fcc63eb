// The DG schemes on a row. Each cell works out its own side of its four faces, so that nothing is
// written to a neighbour.
#if defined(REPROVE_WAVE2D_DG_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_DG_INL
#undef REPROVE_WAVE2D_DG_INL
#else
#define REPROVE_WAVE2D_DG_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/planes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

template <int side, bool dissipative>
class DgRow {
 public:
  // NOLINTNEXTLINE(*-member-init): the vectors are scratch, written before they are read
  explicit DgRow(const Discretisation& d) : d_(d) {
    const Basis& basis = Basis::of_degree(side - 1);
    const double scale = 2 / d.grid.h;
    for (int k = 0; k < side; ++k) {
      for (int m = 0; m < side; ++m) {
        D_[k][m] = scale * basis.D[k][m];
        K_[k][m] = scale * scale * basis.K[k][m];
        weight_[k][m] = basis.rho[k] * basis.rho[m] / (scale * scale);
      }
    }
    lift_ = scale / basis.rho[0];
  }

  static void rates(const Discretisation& d, Range cells, Row below, Row here, Row above,
                    const Update& how) {
    const Updater<side, Coefficients<dissipative>> update(d, how);
    DgRow kernel(d);
    for (Index x = cells.first; x < cells.last; x += lanes) {
      const Cells<side> at{here, x};
      kernel.set_cell_terms(at);
      if constexpr (dissipative && side > 1) kernel.add_viscosity(at, kernel.viscosity(at));
      for (int k = 0; k < side; ++k) {
        kernel.add_face<true, -1>(at, k * side, {here, x - 1}, k * side + last);
        kernel.add_face<true, 1>(at, k * side + last, {here, x + 1}, k * side);
        kernel.add_face<false, -1>(at, k, {below, x}, last * side + k);
        kernel.add_face<false, 1>(at, last * side + k, {above, x}, k);
      }
      for (int node = 0; node < size; ++node)
        update({at(field_p, node), kernel.p_t_[node], kernel.v_t_[node], kernel.w_t_[node]}, x,
               node);
    }
  }

 private:
  static constexpr int size = side * side;
  static constexpr int last = side - 1;

  /// A row of a matrix times the quantity at the nodes first, first + stride...
  template <class Values, class Quantity>
  static HWY_INLINE V dot(const Line& row, const Values& values, Quantity quantity, int first,
                          int stride) {
    V sum = all(row[0]) * values(quantity, first);
    for (int m = 1; m < side; ++m)
      sum = hn::MulAdd(all(row[m]), values(quantity, first + m * stride), sum);
    return sum;
  }

  template <class Values, class Quantity>
  static HWY_INLINE V along_x(const Matrix& matrix, const Values& values, Quantity quantity, int k,
                              int l) {
    return dot(matrix[k], values, quantity, l * side, 1);
  }

  template <class Values, class Quantity>
  static HWY_INLINE V along_y(const Matrix& matrix, const Values& values, Quantity quantity, int k,
                              int l) {
    return dot(matrix[l], values, quantity, k, side);
  }

  HWY_INLINE void set_cell_terms(const Cells<side>& at) {
    for (int l = 0; l < side; ++l) {
      for (int k = 0; k < side; ++k) {
        const int node = l * side + k;
        const V p = at(field_p, node);
        const V v = at(field_v, node);
        const V w = at(field_w, node);
        const V p_x = along_x(D_, at, field_p, k, l);
        const V p_y = along_y(D_, at, field_p, k, l);
        p_t_[node] = hn::MulAdd(all(d_.alpha - d_.beta) * v, w,
                                along_x(D_, at, flux_a, k, l) + along_y(D_, at, flux_b, k, l));
        v_t_[node] = hn::MulAdd(at(cosine_f, node), p_x, hn::MulSub(at(sine_g, node), p_y, p * w));
        w_t_[node] =
            hn::MulAdd(at(sine_g, node), p_x, hn::NegMulAdd(at(cosine_f, node), p_y, p * v));
        if constexpr (dissipative) {
          grad_p_[node] = hn::MulAdd(p_x, p_x, p_y * p_y);
          energy_flux_.values[0][node] = p * at(flux_a, node);
          energy_flux_.values[1][node] = p * at(flux_b, node);
        }
      }
    }
  }

  [[nodiscard]] HWY_INLINE V viscosity(const Cells<side>& at) const {
    V residuals = all(0);
    V gradients = all(0);
    for (int l = 0; l < side; ++l) {
      for (int k = 0; k < side; ++k) {
        const int node = l * side + k;
        V half_e_t = at(field_p, node) * p_t_[node];
        half_e_t = hn::MulAdd(all(d_.alpha) * at(field_v, node), v_t_[node], half_e_t);
        half_e_t = hn::MulAdd(all(d_.beta) * at(field_w, node), w_t_[node], half_e_t);
        const V divergence =
            along_x(D_, energy_flux_, 0, k, l) + along_y(D_, energy_flux_, 1, k, l);
        const V residual = hn::MulAdd(all(d_.flux_in_residual), divergence, half_e_t + half_e_t);
        V gradient = grad_p_[node];
        for (const Field field : {field_v, field_w}) {
          const V z_x = along_x(D_, at, field, k, l);
          const V z_y = along_y(D_, at, field, k, l);
          gradient = hn::MulAdd(z_x, z_x, hn::MulAdd(z_y, z_y, gradient));
        }
        residuals = hn::MulAdd(all(weight_[k][l]) * residual, residual, residuals);
        gradients = hn::MulAdd(all(weight_[k][l]), gradient, gradients);
      }
    }
    return all(d_.shock_capturing * d_.grid.h) * hn::Sqrt(residuals) /
           (hn::Sqrt(gradients) + all(d_.grid.h));
  }

  HWY_INLINE void add_viscosity(const Cells<side>& at, V epsilon) {
    for (int l = 0; l < side; ++l) {
      for (int k = 0; k < side; ++k) {
        const int node = l * side + k;
        p_t_[node] = hn::NegMulAdd(
            epsilon, along_x(K_, at, field_p, k, l) + along_y(K_, at, field_p, k, l), p_t_[node]);
        v_t_[node] = hn::NegMulAdd(
            epsilon, along_x(K_, at, field_v, k, l) + along_y(K_, at, field_v, k, l), v_t_[node]);
        w_t_[node] = hn::NegMulAdd(
            epsilon, along_x(K_, at, field_w, k, l) + along_y(K_, at, field_w, k, l), w_t_[node]);
      }
    }
  }

  /// `outward` is +1 if the other cell is to the right or above. Sums stand for means, and the
  /// halves are gathered into the constants.
  template <bool across_x, int outward>
  HWY_INLINE void add_face(const Cells<side>& at, int node, const Cells<side>& other, int facing) {
    const V f = at(cosine_f, node) + other(cosine_f, facing);
    const V g = at(sine_g, node) + other(sine_g, facing);
    const V m = across_x ? f : g;
    const V n = across_x ? g : f;  // across y it is -f; the constants carry the sign
    const double n_sign = across_x ? 1 : -1;
    const double quarter = outward * lift_ / 4;
    const V p_rise = other(field_p, facing) - at(field_p, node);

    V p_t = hn::NegMulAdd(all(4 * quarter), at(across_x ? flux_a : flux_b, node), p_t_[node]);
    p_t = hn::MulAdd(all(quarter * d_.alpha) * m, at(field_v, node) + other(field_v, facing), p_t);
    p_t = hn::MulAdd(all(quarter * d_.beta * n_sign) * n,
                     at(field_w, node) + other(field_w, facing), p_t);
    V v_t = hn::MulAdd(all(quarter) * p_rise, m, v_t_[node]);
    V w_t = hn::MulAdd(all(quarter * n_sign) * p_rise, n, w_t_[node]);
    if constexpr (dissipative) {
      const Coefficient speed = across_x ? speed_c : speed_b;
      const V sigma = all(lift_ / 2) * hn::Max(at(speed, node), other(speed, facing));
      p_t = hn::MulAdd(all(d_.alpha) * sigma, p_rise, p_t);
      v_t = hn::MulAdd(sigma, other(field_v, facing) - at(field_v, node), v_t);
      w_t = hn::MulAdd(sigma, other(field_w, facing) - at(field_w, node), w_t);
    }
    p_t_[node] = p_t;
    v_t_[node] = v_t;
    w_t_[node] = w_t;
  }

  /// p A and p B.
  struct EnergyFlux {
    HWY_INLINE EnergyFlux() {}  // GCC gives an implicit one the wrong target for NEON
    V values[2][size];
    HWY_INLINE V operator()(int direction, int node) const { return values[direction][node]; }
  };

  const Discretisation d_;
  Matrix D_{};
  Matrix K_{};
  Matrix weight_{};
  double lift_ = 0;
  V p_t_[size];
  V v_t_[size];
  V w_t_[size];
  V grad_p_[size];
  EnergyFlux energy_flux_;
};

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
