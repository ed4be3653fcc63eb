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

/// A matrix that a reflection of the cell multiplies by `parity`, and that takes constants to zero.
/// It acts on the even and odd parts of a line apart, and on the even part less its middle value.
/// That halves the products, and needs few constants.
template <int side, int parity>
class FoldedMatrix {
  static_assert(side <= 4, "with more nodes, the even part would have more than one value left");

 public:
  FoldedMatrix(const Matrix& matrix, double factor) {
    for (int k = 0; k < half; ++k) {
      even_[k] = all(factor * (matrix[k][0] + matrix[k][last]) / 2);
      for (int m = 0; m < half; ++m)
        odd_[k * half + m] = all(factor * (matrix[k][m] - matrix[k][last - m]) / 2);
    }
  }

  HWY_INLINE Vectors<side> operator()(const Vectors<side>& z) const {
    const V bend = (z[0] + z[last]) - (z[half - 1] + z[side - half]);
    Vectors<side> result;
    for (int k = 0; k < half; ++k) {
      V odd = odd_[k * half] * (z[0] - z[last]);
      if constexpr (side == 4) odd = hn::MulAdd(odd_[k * half + 1], z[1] - z[2], odd);
      if constexpr (side == 2) {
        result = {odd, parity > 0 ? hn::Neg(odd) : odd};
      } else if (2 * k == last) {
        result[k] = parity > 0 ? even_[k] * bend : odd;
      } else {
        result[k] = hn::MulAdd(even_[k], bend, odd);
        result[last - k] =
            parity > 0 ? hn::MulSub(even_[k], bend, odd) : hn::NegMulAdd(even_[k], bend, odd);
      }
    }
    return result;
  }

 private:
  static constexpr int last = side - 1;
  static constexpr int half = (side + 1) / 2;

  Vectors<half> even_;
  Vectors<half * half> odd_;
};

template <int nodes_to_a_side, bool dissipative>
class Galerkin {
 public:
  static constexpr int side = nodes_to_a_side;
  static constexpr int face_terms = 3;  ///< parts of the rates of p, v and w
  using Coefficients = CosineAndSine;

  explicit Galerkin(const Discretisation& d) : Galerkin(d, Basis::of_degree(side - 1)) {}

  /// Sums stand for means, and the halves are gathered into the constants.
  template <bool across_x>
  [[nodiscard]] HWY_INLINE Face<face_terms> face(const Cell<Galerkin>& minus,
                                                 const Cell<Galerkin>& plus, int line) const {
    const int own = node<across_x>(line, last);
    const int other = node<across_x>(line, 0);
    const auto sum = [&](auto z) REPROVE_INLINE_LAMBDA { return plus(z, other) + minus(z, own); };
    const auto jump = [&](auto z) REPROVE_INLINE_LAMBDA { return plus(z, other) - minus(z, own); };
    const V m = quarter_lift_ * sum(across_x ? cosine_f : sine_g);
    const V n = across_x ? quarter_lift_ * sum(sine_g) : minus_quarter_lift_ * sum(cosine_f);
    const V flux = hn::MulAdd(alpha_ * sum(field_v), m, beta_ * sum(field_w) * n);
    const V for_v = m * jump(field_p);
    const V for_w = n * jump(field_p);
    if constexpr (!dissipative) return {{flux, for_v, for_w}, {flux, for_v, for_w}};
    const V sigma = speed_.between<across_x>(minus(cosine_f, own), plus(cosine_f, other));
    const V viscous_flux = hn::MulAdd(alpha_ * jump(field_p), sigma, flux);
    return {{viscous_flux, hn::MulAdd(sigma, jump(field_v), for_v),
             hn::MulAdd(sigma, jump(field_w), for_w)},
            {viscous_flux, hn::NegMulAdd(sigma, jump(field_v), for_v),
             hn::NegMulAdd(sigma, jump(field_w), for_w)}};
  }

  template <class Emit>
  HWY_INLINE void rates(const Cell<Galerkin>& at, const Faces<Galerkin>& faces,
                        const Emit& emit) const {
    if constexpr (side == 1) {  // no derivatives, and the cell's own fluxes cancel
      const V p = at(field_p);
      Node rates{p, anisotropy_ * at(field_v) * at(field_w), hn::Neg(p * at(field_w)),
                 p * at(field_v)};
      add_faces(rates, 0, faces.along_x(0), all(0));
      add_faces(rates, 0, faces.along_y(0), all(0));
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
    Values A;
    Values rates[3];  ///< of p, v and w, so far
    // With viscosity:
    Values residual;      ///< the part along y
    Values diffusion[3];  ///< K along x plus K along y, of p, v and w
    V gradients;          ///< the integrals of squares
    V residuals;

    HWY_INLINE void keep(int n, const Node& found) {
      for (int z = 0; z < 3; ++z) rates[z][n] = found[field_p + z];
    }
  };

  /// The m-th of a line.
  template <bool along_x>
  static constexpr int node(int line, int m) {
    return along_x ? line * side + m : m * side + line;
  }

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
  HWY_INLINE void rates_of_polynomials(const Cell<Galerkin>& at, const Faces<Galerkin>& faces,
                                       const Emit& emit) const {
    Scratch s{.gradients = all(0), .residuals = all(0)};
    // Unrolled, a cell would outgrow the processor's cache of decoded instructions.
    REPROVE_KEEP_LOOP for (int k = 0; k < side; ++k) pass_along_y(at, k, faces, s);
    REPROVE_KEEP_LOOP for (int l = 0; l < side; ++l) pass_along_x(at, l, faces, s, emit);
    if constexpr (dissipative) {  // (27)
      const V epsilon = shock_capturing_ * hn::Sqrt(s.residuals) / (hn::Sqrt(s.gradients) + h_);
      for (int n = 0; n < size; ++n) {
        Node rates;
        rates[field_u] = at(field_p, n);
        for (int z = 0; z < 3; ++z)
          rates[field_p + z] = hn::NegMulAdd(epsilon, s.diffusion[z][n], s.rates[z][n]);
        emit(n, rates);
      }
    }
  }

  template <bool along_x>
  static HWY_INLINE NodeLine line(const Cell<Galerkin>& at, Field field, int which) {
    NodeLine z;
    for (int m = 0; m < side; ++m) z[m] = at(field, node<along_x>(which, m));
    return z;
  }

  /// The terms without a derivative go in here too.
  HWY_INLINE void pass_along_y(const Cell<Galerkin>& at, int k, const Faces<Galerkin>& faces,
                               Scratch& s) const {
    Ends<face_terms> ends = faces.along_y(k);
    NodeLine p = line<false>(at, field_p, k);
    NodeLine v = line<false>(at, field_v, k);
    NodeLine w = line<false>(at, field_w, k);
    NodeLine B;
    for (int l = 0, n = k; l < side; ++l, n += side) {
      const V alpha_v = alpha_ * v[l];
      const V beta_w = beta_ * w[l];
      s.A[n] = hn::MulAdd(at(cosine_f, n), alpha_v, at(sine_g, n) * beta_w);
      B[l] = hn::MulSub(at(sine_g, n), alpha_v, at(cosine_f, n) * beta_w);
    }
    NodeLine p_y = D_(p);
    NodeLine B_y = D_(B);
    REPROVE_UNROLL for (int l = 0; l < side; ++l) {
      const int n = node<false>(k, l);
      Node rates{p[l], hn::MulAdd(anisotropy_ * v[l], w[l], B_y[l]),
                 hn::MulSub(at(sine_g, n), p_y[l], p[l] * w[l]),
                 hn::NegMulAdd(at(cosine_f, n), p_y[l], p[l] * v[l])};
      add_faces(rates, l, ends, B[l]);
      s.keep(n, rates);
    }
    if constexpr (dissipative) {
      NodeLine part = residual(p, p_y, B, B_y);
      for (int l = 0; l < side; ++l) s.residual[node<false>(k, l)] = part[l];
      add_roughness<false>({p, v, w}, k, s);
    }
  }

  template <class Emit>
  HWY_INLINE void pass_along_x(const Cell<Galerkin>& at, int l, const Faces<Galerkin>& faces,
                               Scratch& s, const Emit& emit) const {
    Ends<face_terms> ends = faces.along_x(l);
    NodeLine p = line<true>(at, field_p, l);
    NodeLine A;
    for (int k = 0; k < side; ++k) A[k] = s.A[node<true>(l, k)];
    NodeLine p_x = D_(p);
    NodeLine A_x = D_(A);
    REPROVE_UNROLL for (int k = 0; k < side; ++k) {
      const int n = node<true>(l, k);
      Node rates{p[k], s.rates[0][n] + A_x[k], hn::MulAdd(at(cosine_f, n), p_x[k], s.rates[1][n]),
                 hn::MulAdd(at(sine_g, n), p_x[k], s.rates[2][n])};
      add_faces(rates, k, ends, A[k]);
      if constexpr (dissipative) {
        s.keep(n, rates);
      } else {
        emit(n, rates);
      }
    }
    if constexpr (dissipative) {
      NodeLine part = residual(p, p_x, A, A_x);
      for (int k = 0, n = l * side; k < side; ++k, ++n) {
        const V whole = part[k] + s.residual[n];
        s.residuals = hn::MulAdd(weights_[n] * whole, whole, s.residuals);
      }
      add_roughness<true>({p, line<true>(at, field_v, l), line<true>(at, field_w, l)}, l, s);
    }
  }

  /// One direction's part of half of (29), for the flux F along it. In the rate of the energy the
  /// terms without a derivative cancel, which leaves p F' + F p'.
  [[nodiscard]] HWY_INLINE NodeLine residual(const NodeLine& p, const NodeLine& p_slope,
                                             const NodeLine& F, const NodeLine& F_slope) const {
    NodeLine pF;
    for (int m = 0; m < side; ++m) pF[m] = p[m] * F[m];
    NodeLine part = D_(pF);
    for (int m = 0; m < side; ++m) {
      part[m] = hn::MulAdd(half_flux_in_residual_, part[m],
                           hn::MulAdd(p[m], F_slope[m], F[m] * p_slope[m]));
    }
    return part;
  }

  /// The squared derivatives of p, v and w along one line, and their diffusion.
  template <bool along_x>
  HWY_INLINE void add_roughness(const NodeLine (&values)[3], int which, Scratch& s) const {
    NodeLine squares;
    REPROVE_UNROLL for (int z = 0; z < 3; ++z) {
      NodeLine slope = D_(values[z]);
      NodeLine diffusion = K_(values[z]);
      for (int m = 0; m < side; ++m) {
        const int n = node<along_x>(which, m);
        squares[m] = z == 0 ? slope[m] * slope[m] : hn::MulAdd(slope[m], slope[m], squares[m]);
        s.diffusion[z][n] = along_x ? s.diffusion[z][n] + diffusion[m] : diffusion[m];
      }
    }
    for (int m = 0; m < side; ++m)
      s.gradients = hn::MulAdd(weights_[node<along_x>(which, m)], squares[m], s.gradients);
  }

  /// At the m-th node of a line, whose own flux is F.
  HWY_INLINE void add_faces(Node& rates, int m, const Ends<face_terms>& ends, V F) const {
    const auto add = [&](const Vectors<face_terms>& face, bool is_minus) REPROVE_INLINE_LAMBDA {
      const V excess = side == 1 ? face[0] : hn::NegMulAdd(lift_, F, face[0]);
      rates[field_p] = is_minus ? rates[field_p] + excess : rates[field_p] - excess;
      rates[field_v] = rates[field_v] + face[1];
      rates[field_w] = rates[field_w] + face[2];
    };
    if (m == 0) add(ends.before, false);
    if (m == last) add(ends.after, true);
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
