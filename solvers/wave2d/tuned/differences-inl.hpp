// Schemes (4.3), (4.4) and (36). A central difference is the sum of the jumps at two faces.
#if defined(REPROVE_WAVE2D_DIFFERENCES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_DIFFERENCES_INL
#undef REPROVE_WAVE2D_DIFFERENCES_INL
#else
#define REPROVE_WAVE2D_DIFFERENCES_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/coefficients-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

/// What a face passes on: the jump in p, and its parts in 2 h times the rates of p, v and w.
enum DifferenceTerm { jump_in_p, part_of_p_t, part_of_v_t, part_of_w_t };

template <class Scheme>
HWY_INLINE Face<Scheme::face_terms> central_face(const Cell<Scheme>& minus,
                                                 const Cell<Scheme>& plus, V jump_in_flux) {
  const V jump = plus(field_p) - minus(field_p);
  return {{jump, jump_in_flux}, {jump, jump_in_flux}};
}

template <int terms>
HWY_INLINE V total(const Ends<terms>& ends, DifferenceTerm term) {
  return ends.before[term] + ends.after[term];
}

template <bool dissipative>
class FiniteDifferences {
 public:
  static constexpr int side = 1;
  static constexpr int face_terms = dissipative ? 4 : 2;
  using Coefficients = CosineAndSine;

  explicit FiniteDifferences(const Discretisation& d)
      : alpha_(all(d.alpha)),
        beta_(all(d.beta)),
        over_2h_(all(1 / (2 * d.grid.h))),
        anisotropy_(all(d.alpha - d.beta)),
        speed_(d, d.kappa) {}

  template <bool across_x>
  [[nodiscard]] HWY_INLINE Face<face_terms> face(const Cell<FiniteDifferences>& minus,
                                                 const Cell<FiniteDifferences>& plus,
                                                 int /*line*/) const {
    Face<face_terms> face = central_face(minus, plus, flux<across_x>(plus) - flux<across_x>(minus));
    if constexpr (dissipative) {
      const V sigma = speed_.between<across_x>(minus(cosine_f), plus(cosine_f));
      const V jump = face.minus[jump_in_p];
      face.minus[part_of_p_t] = hn::MulAdd(sigma, jump, face.minus[part_of_p_t]);
      face.plus[part_of_p_t] = hn::NegMulAdd(sigma, jump, face.plus[part_of_p_t]);
      face.minus[part_of_v_t] = sigma * (plus(field_v) - minus(field_v));
      face.minus[part_of_w_t] = sigma * (plus(field_w) - minus(field_w));
      face.plus[part_of_v_t] = hn::Neg(face.minus[part_of_v_t]);
      face.plus[part_of_w_t] = hn::Neg(face.minus[part_of_w_t]);
    }
    return face;
  }

  template <class Emit>
  HWY_INLINE void rates(const Cell<FiniteDifferences>& at, const Faces<FiniteDifferences>& faces,
                        const Emit& emit) const {
    const V p = at(field_p);
    const V v = at(field_v);
    const V w = at(field_w);
    const V f = at(cosine_f);
    const V g = at(sine_g);
    Ends<face_terms> x = faces.along_x(0);
    Ends<face_terms> y = faces.along_y(0);
    const V p_x = total(x, jump_in_p) * over_2h_;
    const V p_y = total(y, jump_in_p) * over_2h_;
    const V p_t =
        hn::MulAdd(total(x, part_of_p_t) + total(y, part_of_p_t), over_2h_, anisotropy_ * v * w);
    V v_t = hn::MulAdd(f, p_x, hn::MulSub(g, p_y, p * w));
    V w_t = hn::MulAdd(g, p_x, hn::NegMulAdd(f, p_y, p * v));
    if constexpr (dissipative) {
      v_t = hn::MulAdd(total(x, part_of_v_t) + total(y, part_of_v_t), over_2h_, v_t);
      w_t = hn::MulAdd(total(x, part_of_w_t) + total(y, part_of_w_t), over_2h_, w_t);
    }
    emit(0, {p, p_t, v_t, w_t});
  }

 private:
  /// A or B. Finding them again at each face costs less than keeping them in the cache.
  template <bool across_x>
  [[nodiscard]] HWY_INLINE V flux(const Cell<FiniteDifferences>& at) const {
    const V alpha_v = alpha_ * at(field_v);
    const V beta_w = beta_ * at(field_w);
    return across_x ? hn::MulAdd(at(cosine_f), alpha_v, at(sine_g) * beta_w)
                    : hn::MulSub(at(sine_g), alpha_v, at(cosine_f) * beta_w);
  }

  V alpha_;
  V beta_;
  V over_2h_;
  V anisotropy_;
  FaceSpeed speed_;
};

class HamiltonianDifferences {
 public:
  static constexpr int side = 1;
  static constexpr int face_terms = 2;
  using Coefficients = HamiltonianCoefficients;

  explicit HamiltonianDifferences(const Discretisation& d) : over_2h_(all(1 / (2 * d.grid.h))) {}

  template <bool across_x>
  [[nodiscard]] HWY_INLINE Face<face_terms> face(const Cell<HamiltonianDifferences>& minus,
                                                 const Cell<HamiltonianDifferences>& plus,
                                                 int /*line*/) const {
    const Coefficient flux = across_x ? flux_a : flux_b;
    return central_face(minus, plus, plus(flux) - minus(flux));
  }

  template <class Emit>
  HWY_INLINE void rates(const Cell<HamiltonianDifferences>& at,
                        const Faces<HamiltonianDifferences>& faces, const Emit& emit) const {
    Ends<face_terms> x = faces.along_x(0);
    Ends<face_terms> y = faces.along_y(0);
    emit(0, {at(field_p),
             hn::MulAdd(total(x, part_of_p_t) + total(y, part_of_p_t), over_2h_, at(source_term)),
             total(x, jump_in_p) * over_2h_, total(y, jump_in_p) * over_2h_});
  }

 private:
  V over_2h_;
};

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
