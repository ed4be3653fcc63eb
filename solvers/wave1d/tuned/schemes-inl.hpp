// The five schemes on vectors, rearranged for fewer operations. Each has three parts:
//
//     coefficients(u, row)   what depends on u alone: the sine and the square root
//     face(left, right)      what two neighbouring cells share
//     rates(...)             the rates of the fields other than u, divided by `scale`
//
// Highway includes this file once for each SIMD target, hence the toggling guard.
#if defined(REPROVE_WAVE1D_SCHEMES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE1D_SCHEMES_INL
#undef REPROVE_WAVE1D_SCHEMES_INL
#else
#define REPROVE_WAVE1D_SCHEMES_INL
#endif

#include <hwy/highway.h>

#include <numbers>

#include "reprove/solvers/simd/vectors-inl.hpp"
#include "reprove/solvers/wave1d/discretisation.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave1d::tuned::HWY_NAMESPACE {

using namespace simd;
using namespace simd::HWY_NAMESPACE;

HWY_INLINE V load(const double* field, Index row) { return hn::Load(Tag(), field + row * lanes); }
HWY_INLINE void store(V value, double* field, Index row) {
  hn::Store(value, Tag(), field + row * lanes);
}

/// u / pi minus the nearest integer. The error is that of moving u by a unit in its last place.
HWY_INLINE V half_turns(V u) {
  const V turns = u * all(std::numbers::inv_pi);
  return turns - hn::Round(turns);
}

class WaveSpeed {
 public:
  explicit WaveSpeed(const Material& m)
      : alpha_(all(m.alpha)), excess_(sine_squared, m.beta - m.alpha) {}

  [[nodiscard]] HWY_INLINE V squared(V t) const {
    const V z = t * t;
    return hn::MulAdd(z, excess_(z), alpha_);
  }

 private:
  V alpha_;
  ScaledPolynomial<10> excess_;
};

struct Pair {
  V a;
  V b;
};

/// One row: its coefficients, and the fields other than u.
struct Cell {
  Pair coefficients;
  Pair z;
};

enum class Viscosity { none, local, constant };

/// What (2.4), (2.6), (2.11) and (2.12) share. The one coefficient is c.
template <Viscosity viscosity>
class FirstOrderScheme {
 public:
  static constexpr bool has_third_field = true;
  static constexpr bool has_second_coefficient = false;

  FirstOrderScheme(const Discretisation& d, double kappa)
      : speed_(d.material), kappa_(all(kappa * d.viscosity_speed.value_or(1))) {}

  HWY_INLINE Pair coefficients(const double* u, Index row) const {
    return {hn::Sqrt(speed_.squared(half_turns(load(u, row)))), all(0)};
  }

 protected:
  [[nodiscard]] HWY_INLINE V kappa_s(const Cell& left, const Cell& right) const {
    if constexpr (viscosity == Viscosity::constant) return kappa_;
    return kappa_ * hn::Max(left.coefficients.a, right.coefficients.a);
  }

 private:
  WaveSpeed speed_;
  V kappa_;
};

/// (2.4) collapses to v_t = c D w and w_t = D(c v); (3.11) adds viscous fluxes.
template <Viscosity viscosity>
struct VwScheme : FirstOrderScheme<viscosity> {
  explicit VwScheme(const Discretisation& d) : FirstOrderScheme<viscosity>(d, d.kappa) {}
  static double scale(const Discretisation& d) { return 1 / (2 * d.dx); }
  static constexpr double u_scale = 1;
  static HWY_INLINE V u_rate(Pair z) { return z.a; }

  struct Face {
    V w_jump;
    V v_flux;
    V w_flux;
  };

  [[nodiscard]] HWY_INLINE Face face(const Cell& left, const Cell& right) const {
    const V w_jump = right.z.b - left.z.b;
    const V cv_sum = hn::MulAdd(right.coefficients.a, right.z.a, left.coefficients.a * left.z.a);
    if constexpr (viscosity == Viscosity::none) return {w_jump, all(0), cv_sum};
    const V s = this->kappa_s(left, right);
    return {w_jump, s * (right.z.a - left.z.a), hn::MulAdd(s, w_jump, cv_sum)};
  }

  static HWY_INLINE Pair rates(const Face& left, const Cell& cell, const Face& right) {
    const V c = cell.coefficients.a;
    const V w_difference = left.w_jump + right.w_jump;
    const V w_rate = right.w_flux - left.w_flux;
    if constexpr (viscosity == Viscosity::none) return {c * w_difference, w_rate};
    return {hn::MulAdd(c, w_difference, right.v_flux - left.v_flux), w_rate};
  }
};

/// (2.11) and (2.12) with the halves of the means gathered into `scale`.
template <Viscosity viscosity>
struct RiemannScheme : FirstOrderScheme<viscosity> {
  explicit RiemannScheme(const Discretisation& d) : FirstOrderScheme<viscosity>(d, 2 * d.kappa) {}
  static double scale(const Discretisation& d) { return 1 / (4 * d.dx); }
  static constexpr double u_scale = 0.5;
  static HWY_INLINE V u_rate(Pair z) { return z.a + z.b; }

  struct Face {
    V c_sum;
    V r_flux;
    V s_flux;  // negated
  };

  [[nodiscard]] HWY_INLINE Face face(const Cell& left, const Cell& right) const {
    const V c_sum = left.coefficients.a + right.coefficients.a;
    const V r_flux = c_sum * (left.z.a + right.z.a);
    const V s_flux = c_sum * (left.z.b + right.z.b);
    if constexpr (viscosity == Viscosity::none) return {c_sum, r_flux, s_flux};
    const V s = this->kappa_s(left, right);
    return {c_sum, hn::MulAdd(s, right.z.a - left.z.a, r_flux),
            hn::NegMulAdd(s, right.z.b - left.z.b, s_flux)};
  }

  static HWY_INLINE Pair rates(const Face& left, const Cell& cell, const Face& right) {
    const V c_difference = right.c_sum - left.c_sum;
    const V s_minus_r = cell.z.b - cell.z.a;
    return {hn::MulAdd(s_minus_r, c_difference, right.r_flux - left.r_flux),
            hn::MulAdd(s_minus_r, c_difference, left.s_flux - right.s_flux)};
  }
};

/// (2.16). With g = u[j+1] - u[j-1], the coefficients are c^2 g and c c' g^2.
class HamiltonianScheme {
 public:
  static constexpr bool has_third_field = false;
  static constexpr bool has_second_coefficient = true;

  explicit HamiltonianScheme(const Discretisation& d)
      : speed_(d.material), c_c_prime_(sine_cosine, d.material.beta - d.material.alpha) {}
  static double scale(const Discretisation& d) { return 1 / (4 * d.dx * d.dx); }
  static constexpr double u_scale = 1;
  static HWY_INLINE V u_rate(Pair z) { return z.a; }

  HWY_INLINE Pair coefficients(const double* u, Index row) const {
    const V t = half_turns(load(u, row));
    const V g = load(u, row + 1) - load(u, row - 1);
    return {speed_.squared(t) * g, c_c_prime_(t * t) * (t * g * g)};
  }

  using Face = V;

  static HWY_INLINE Face face(const Cell& left, const Cell& right) {
    return right.coefficients.a - left.coefficients.a;
  }

  static HWY_INLINE Pair rates(Face left, const Cell& cell, Face right) {
    return {left + right - cell.coefficients.b, all(0)};
  }

 private:
  WaveSpeed speed_;
  ScaledPolynomial<10> c_c_prime_;
};

}  // namespace reprove::wave1d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
