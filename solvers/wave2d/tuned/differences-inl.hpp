// Schemes (4.3), (4.4) and (36) on a row.
#if defined(REPROVE_WAVE2D_DIFFERENCES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_DIFFERENCES_INL
#undef REPROVE_WAVE2D_DIFFERENCES_INL
#else
#define REPROVE_WAVE2D_DIFFERENCES_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/planes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

/// Points, and their neighbours.
struct Points {
  Cells<1> at;
  Cells<1> west;
  Cells<1> east;
  Cells<1> south;
  Cells<1> north;

  HWY_INLINE Points(Row below, Row here, Row above, Index x)
      : at{here, x}, west{here, x - 1}, east{here, x + 1}, south{below, x}, north{above, x} {}

  /// 2 h (A_x + B_y)
  [[nodiscard]] HWY_INLINE V divergence() const {
    return (east(flux_a) - west(flux_a)) + (north(flux_b) - south(flux_b));
  }
};

template <bool dissipative>
void finite_difference_rates(const Discretisation& d, Range cells, Row below, Row here, Row above,
                             const Update& how) {
  const Updater<1, Coefficients<dissipative>> update(d, how);
  const V over_2h = all(1 / (2 * d.grid.h));
  const V anisotropy = all(d.alpha - d.beta);
  const V viscosity = all(d.kappa / (2 * d.grid.h));
  for (Index x = cells.first; x < cells.last; x += lanes) {
    const Points s(below, here, above, x);
    const V p = s.at(field_p);
    const V v = s.at(field_v);
    const V w = s.at(field_w);
    const V p_x = (s.east(field_p) - s.west(field_p)) * over_2h;
    const V p_y = (s.north(field_p) - s.south(field_p)) * over_2h;
    V p_t = hn::MulAdd(s.divergence(), over_2h, anisotropy * v * w);
    V v_t = hn::MulAdd(s.at(cosine_f), p_x, hn::MulSub(s.at(sine_g), p_y, p * w));
    V w_t = hn::MulAdd(s.at(sine_g), p_x, hn::NegMulAdd(s.at(cosine_f), p_y, p * v));
    if constexpr (dissipative) {
      const V west = hn::Max(s.at(speed_c), s.west(speed_c));
      const V east = hn::Max(s.at(speed_c), s.east(speed_c));
      const V south = hn::Max(s.at(speed_b), s.south(speed_b));
      const V north = hn::Max(s.at(speed_b), s.north(speed_b));
      const auto fluxes = [&](Field field, V z) HWY_ATTR {
        return hn::MulAdd(west, s.west(field) - z, east * (s.east(field) - z)) +
               hn::MulAdd(south, s.south(field) - z, north * (s.north(field) - z));
      };
      p_t = hn::MulAdd(viscosity, fluxes(field_p, p), p_t);
      v_t = hn::MulAdd(viscosity, fluxes(field_v, v), v_t);
      w_t = hn::MulAdd(viscosity, fluxes(field_w, w), w_t);
    }
    update({p, p_t, v_t, w_t}, x);
  }
}

// For (36) the planes of v and w hold X and Y, and that of f holds the source term.
inline constexpr Coefficient source = cosine_f;

class HamiltonianCoefficients {
 public:
  explicit HamiltonianCoefficients(const Discretisation& d)
      : shift_over_z_(sine_squared, d.beta - d.alpha),
        a_over_t_(sine_cosine, d.alpha - d.beta),
        alpha_(all(d.alpha)),
        beta_(all(d.beta)) {}

  HWY_INLINE void store(const Node& at, double* out, Index stride) const {
    const V t = half_turns(at.u);
    const V shift = t * t * shift_over_z_(t * t);
    const V c_squared = alpha_ + shift;
    const V b_squared = beta_ - shift;
    const V a = t * a_over_t_(t * t);
    const V X = at.v;
    const V Y = at.w;
    hn::Store(hn::MulAdd(c_squared, X, a * Y), Tag(), out + flux_a * stride);
    hn::Store(hn::MulAdd(b_squared, Y, a * X), Tag(), out + flux_b * stride);
    hn::Store(hn::MulAdd(a, hn::MulSub(X, X, Y * Y), (b_squared - c_squared) * X * Y), Tag(),
              out + source * stride);
  }

 private:
  ScaledPolynomial shift_over_z_;
  ScaledPolynomial a_over_t_;
  V alpha_;
  V beta_;
};

inline void hamiltonian_rates(const Discretisation& d, Range cells, Row below, Row here, Row above,
                              const Update& how) {
  const Updater<1, HamiltonianCoefficients> update(d, how);
  const V over_2h = all(1 / (2 * d.grid.h));
  for (Index x = cells.first; x < cells.last; x += lanes) {
    const Points s(below, here, above, x);
    update({s.at(field_p), hn::MulAdd(s.divergence(), over_2h, s.at(source)),
            (s.east(field_p) - s.west(field_p)) * over_2h,
            (s.north(field_p) - s.south(field_p)) * over_2h},
           x);
  }
}

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
