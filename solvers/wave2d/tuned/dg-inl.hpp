// The DG schemes, a line of nodes at a time: first along y, then along x.
#if defined(REPROVE_WAVE2D_DG_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_WAVE2D_DG_INL
#undef REPROVE_WAVE2D_DG_INL
#else
#define REPROVE_WAVE2D_DG_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/wave2d/tuned/coefficients-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave2d::tuned::HWY_NAMESPACE {

/// A matrix that a reflection of the cell multiplies by `parity`. It acts on the even and odd parts
/// of a line apart, which halves the products.
template <int side, int parity>
class FoldedMatrix {
 public:
  FoldedMatrix(const Matrix& matrix, double factor) {
    for (int k = 0; k < half; ++k) {
      for (int m = 0; m < half; ++m) {
        even_[k * half + m] = all(factor * (matrix[k][m] + matrix[k][last - m]) / 2);
        odd_[k * half + m] = all(factor * (matrix[k][m] - matrix[k][last - m]) / 2);
      }
    }
  }

  HWY_INLINE Vectors<side> operator()(const Vectors<side>& z) const {
    Vectors<side> result;
    for (int k = 0; k < half; ++k) {
      V even = even_[k * half] * (z[0] + z[last]);
      V odd = odd_[k * half] * (z[0] - z[last]);
      for (int m = 1; m < half; ++m) {
        even = hn::MulAdd(even_[k * half + m], 2 * m == last ? z[m] : z[m] + z[last - m], even);
        if (2 * m < last) odd = hn::MulAdd(odd_[k * half + m], z[m] - z[last - m], odd);
      }
      if (2 * k == last) {
        result[k] = parity > 0 ? even : odd;
      } else {
        result[k] = even + odd;
        result[last - k] = parity > 0 ? even - odd : odd - even;
      }
    }
    return result;
  }

 private:
  static constexpr int last = side - 1;
  static constexpr int half = (side + 1) / 2;

  Vectors<half * half> even_;
  Vectors<half * half> odd_;
};

template <int nodes_to_a_side, bool dissipative>
class Galerkin {
 public:
  static constexpr int side = nodes_to_a_side;
  static constexpr int face_terms = 3 * side;  ///< for each node, parts of the rates of p, v and w
  using Coefficients = CosineAndSine;

  explicit Galerkin(const Discretisation& d) : Galerkin(d, Basis::of_degree(side - 1)) {}

  /// Sums stand for means, and the halves are gathered into the constants.
  template <bool across_x>
  [[nodiscard]] HWY_INLINE Face<face_terms> face(const Cell<Galerkin>& minus,
                                                 const Cell<Galerkin>& plus) const {
    Face<face_terms> face{};
    REPROVE_UNROLL for (int k = 0; k < side; ++k) {
      const int own = across_x ? k * side + last : last * side + k;
      const int other = across_x ? k * side : k;
      const auto sum = [&](auto z) REPROVE_INLINE_LAMBDA { return plus(z, other) + minus(z, own); };
      const auto jump = [&](auto z)
                            REPROVE_INLINE_LAMBDA { return plus(z, other) - minus(z, own); };
      const V m = quarter_lift_ * sum(across_x ? cosine_f : sine_g);
      const V n = across_x ? quarter_lift_ * sum(sine_g) : minus_quarter_lift_ * sum(cosine_f);
      V flux = hn::MulAdd(alpha_ * sum(field_v), m, beta_ * sum(field_w) * n);
      face.minus[3 * k + 1] = face.plus[3 * k + 1] = m * jump(field_p);
      face.minus[3 * k + 2] = face.plus[3 * k + 2] = n * jump(field_p);
      if constexpr (dissipative) {
        const V sigma = speed_.between<across_x>(minus(cosine_f, own), plus(cosine_f, other));
        flux = hn::MulAdd(alpha_ * jump(field_p), sigma, flux);
        for (const auto& [i, z] : {std::pair(3 * k + 1, field_v), std::pair(3 * k + 2, field_w)}) {
          face.minus[i] = hn::MulAdd(sigma, jump(z), face.minus[i]);
          face.plus[i] = hn::NegMulAdd(sigma, jump(z), face.plus[i]);
        }
      }
      face.minus[3 * k] = face.plus[3 * k] = flux;
    }
    return face;
  }

  template <class Emit>
  HWY_INLINE void rates(const Cell<Galerkin>& at, const Surroundings<face_terms>& faces,
                        const Emit& emit) const {
    if constexpr (side == 1) {  // no derivatives, and the cell's own fluxes cancel
      const V p = at(field_p);
      Node rates{p, anisotropy_ * at(field_v) * at(field_w), hn::Neg(p * at(field_w)),
                 p * at(field_v)};
      add_faces(rates, 0, 0, faces, all(0), all(0));
      emit(0, rates);
    } else {
      rates_of_polynomials(at, faces, emit);
    }
  }

 private:
  static constexpr int size = side * side;
  static constexpr int last = side - 1;
  using Values = Vectors<size>;
  using NodeLine = Vectors<side>;

  /// What the passes through a cell hand on.
  struct Scratch {
    Values A, B, p_y, B_y;
    // With viscosity:
    Values pB_y;
    Values diffusion[3];  ///< K along x plus K along y, of p, v and w
    Node rates[size];
    V gradients;  ///< the integrals of squares
    V residuals;
  };

  Galerkin(const Discretisation& d, const Basis& basis)
      : D_(basis.D, 2 / d.grid.h),
        K_(basis.K, 4 / (d.grid.h * d.grid.h)),
        speed_(d, 1 / (d.grid.h * basis.rho[0])),
        alpha_(all(d.alpha)),
        beta_(all(d.beta)),
        anisotropy_(all(d.alpha - d.beta)),
        lift_(all(2 / (d.grid.h * basis.rho[0]))),
        quarter_lift_(lift_ * all(0.25)),
        minus_quarter_lift_(hn::Neg(quarter_lift_)),
        half_flux_in_residual_(all(d.flux_in_residual / 2)),
        shock_capturing_(all(2 * d.shock_capturing * d.grid.h)),
        h_(all(d.grid.h)) {
    for (int n = 0; n < size; ++n)
      weights_[n] = all(basis.rho[n % side] * basis.rho[n / side] * d.grid.h * d.grid.h / 4);
  }

  template <class Emit>
  HWY_INLINE void rates_of_polynomials(const Cell<Galerkin>& at,
                                       const Surroundings<face_terms>& faces,
                                       const Emit& emit) const {
    Scratch s{.gradients = all(0), .residuals = all(0)};
    // Unrolled, a cell would outgrow the processor's cache of decoded instructions.
    REPROVE_KEEP_LOOP for (int k = 0; k < side; ++k) pass_along_y(at, k, s);
    REPROVE_KEEP_LOOP for (int l = 0; l < side; ++l) pass_along_x(at, l, faces, s, emit);
    if constexpr (dissipative) {  // (27)
      const V epsilon = shock_capturing_ * hn::Sqrt(s.residuals) / (hn::Sqrt(s.gradients) + h_);
      for (int n = 0; n < size; ++n) {
        const Node& inviscid = s.rates[n];
        emit(n, {inviscid[field_u], hn::NegMulAdd(epsilon, s.diffusion[0][n], inviscid[field_p]),
                 hn::NegMulAdd(epsilon, s.diffusion[1][n], inviscid[field_v]),
                 hn::NegMulAdd(epsilon, s.diffusion[2][n], inviscid[field_w])});
      }
    }
  }

  static HWY_INLINE NodeLine line(const Cell<Galerkin>& at, Field field, int first, int stride) {
    NodeLine z;
    for (int m = 0; m < side; ++m) z[m] = at(field, first + m * stride);
    return z;
  }

  HWY_INLINE void pass_along_y(const Cell<Galerkin>& at, int k, Scratch& s) const {
    const NodeLine p = line(at, field_p, k, side);
    NodeLine B;
    NodeLine pB;
    for (int l = 0, n = k; l < side; ++l, n += side) {
      const V alpha_v = alpha_ * at(field_v, n);
      const V beta_w = beta_ * at(field_w, n);
      s.A[n] = hn::MulAdd(at(cosine_f, n), alpha_v, at(sine_g, n) * beta_w);
      s.B[n] = B[l] = hn::MulSub(at(sine_g, n), alpha_v, at(cosine_f, n) * beta_w);
      pB[l] = p[l] * B[l];
    }
    const auto keep = [&](const NodeLine& z, Values& out) REPROVE_INLINE_LAMBDA {
      for (int l = 0; l < side; ++l) out[l * side + k] = z[l];
    };
    keep(D_(B), s.B_y);
    keep(D_(p), s.p_y);
    if constexpr (dissipative) {
      keep(D_(pB), s.pB_y);
      add_roughness<false>(at, k, s);
    }
  }

  template <class Emit>
  HWY_INLINE void pass_along_x(const Cell<Galerkin>& at, int l,
                               const Surroundings<face_terms>& faces, Scratch& s,
                               const Emit& emit) const {
    if constexpr (dissipative) add_roughness<true>(at, l, s);
    const NodeLine p = line(at, field_p, l * side, 1);
    NodeLine A;
    NodeLine pA;
    for (int k = 0; k < side; ++k) {
      A[k] = s.A[l * side + k];
      pA[k] = p[k] * A[k];
    }
    const NodeLine p_x = D_(p);
    const NodeLine A_x = D_(A);
    const NodeLine pA_x = D_(pA);
    REPROVE_UNROLL for (int k = 0; k < side; ++k) {
      const int n = l * side + k;
      const V v = at(field_v, n);
      const V w = at(field_w, n);
      const V f = at(cosine_f, n);
      const V g = at(sine_g, n);
      Node rates{p[k], hn::MulAdd(anisotropy_ * v, w, A_x[k] + s.B_y[n]),
                 hn::MulAdd(f, p_x[k], hn::MulSub(g, s.p_y[n], p[k] * w)),
                 hn::MulAdd(g, p_x[k], hn::NegMulAdd(f, s.p_y[n], p[k] * v))};
      if constexpr (dissipative) {  // half of (29)
        V residual = hn::MulAdd(half_flux_in_residual_, pA_x[k] + s.pB_y[n], p[k] * rates[field_p]);
        residual = hn::MulAdd(alpha_ * v, rates[field_v], residual);
        residual = hn::MulAdd(beta_ * w, rates[field_w], residual);
        s.residuals = hn::MulAdd(weights_[n] * residual, residual, s.residuals);
      }
      add_faces(rates, k, l, faces, A[k], s.B[n]);
      if constexpr (dissipative) {
        for (int z = 0; z < field_count; ++z) s.rates[n][z] = rates[z];
      } else {
        emit(n, rates);
      }
    }
  }

  /// The squared derivatives of p, v and w along one line, and their diffusion.
  template <bool along_x>
  HWY_INLINE void add_roughness(const Cell<Galerkin>& at, int which, Scratch& s) const {
    const int first = along_x ? which * side : which;
    constexpr int stride = along_x ? 1 : side;
    NodeLine squares;
    REPROVE_UNROLL for (int z = 0; z < 3; ++z) {
      const NodeLine values = line(at, static_cast<Field>(field_p + z), first, stride);
      const NodeLine slope = D_(values);
      const NodeLine diffusion = K_(values);
      for (int m = 0, n = first; m < side; ++m, n += stride) {
        squares[m] = z == 0 ? slope[m] * slope[m] : hn::MulAdd(slope[m], slope[m], squares[m]);
        s.diffusion[z][n] = along_x ? s.diffusion[z][n] + diffusion[m] : diffusion[m];
      }
    }
    for (int m = 0; m < side; ++m)
      s.gradients = hn::MulAdd(weights_[first + m * stride], squares[m], s.gradients);
  }

  /// At node (k, l), whose own fluxes are A and B.
  HWY_INLINE void add_faces(Node& rates, int k, int l, const Surroundings<face_terms>& faces, V A,
                            V B) const {
    const auto add = [&](const Vectors<face_terms>& face, int node, V own,
                         bool is_minus) REPROVE_INLINE_LAMBDA {
      const V excess = side == 1 ? face[3 * node] : hn::NegMulAdd(lift_, own, face[3 * node]);
      rates[field_p] = is_minus ? rates[field_p] + excess : rates[field_p] - excess;
      rates[field_v] = rates[field_v] + face[3 * node + 1];
      rates[field_w] = rates[field_w] + face[3 * node + 2];
    };
    if (k == 0) add(faces.west, l, A, false);
    if (k == last) add(faces.east, l, A, true);
    if (l == 0) add(faces.south, k, B, false);
    if (l == last) add(faces.north, k, B, true);
  }

  FoldedMatrix<side, -1> D_;
  FoldedMatrix<side, 1> K_;
  FaceSpeed speed_;
  V alpha_;
  V beta_;
  V anisotropy_;
  V lift_;
  V quarter_lift_;
  V minus_quarter_lift_;
  V half_flux_in_residual_;
  V shock_capturing_;
  V h_;
  Values weights_;
};

}  // namespace reprove::wave2d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
