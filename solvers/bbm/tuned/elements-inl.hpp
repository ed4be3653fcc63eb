// The elements of all stretches, a row at a time: their bases, and integrals over them.
#if defined(REPROVE_BBM_ELEMENTS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_BBM_ELEMENTS_INL
#undef REPROVE_BBM_ELEMENTS_INL
#else
#define REPROVE_BBM_ELEMENTS_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/bbm/tuned/cyclic_band-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::bbm::tuned::HWY_NAMESPACE {

inline constexpr int gauss_count = gauss_points.size();

/// A number for each of an element's basis functions.
using Four = Vectors<4>;

HWY_INLINE V dot(const Four& a, const Four& b) {
  return hn::MulAdd(a[3], b[3], hn::MulAdd(a[2], b[2], hn::MulAdd(a[1], b[1], a[0] * b[0])));
}

HWY_INLINE Four four_rows(const double* values, Index first) {
  return {load(values, first), load(values, first + 1), load(values, first + 2),
          load(values, first + 3)};
}

/// One element of each stretch. Beyond the end of a stretch its length is zero.
class Element {
 public:
  /// A basis is a table of these: phi and its slope in xi at each Gauss point, and phi'''.
  static constexpr int phis = 0;
  static constexpr int slopes = 4 * gauss_count;
  static constexpr int thirds = 8 * gauss_count;
  static constexpr int basis_size = thirds + 4;

  HWY_INLINE Element(const double* basis, const double* length) : basis_(basis), length_(length) {}

  [[nodiscard]] HWY_INLINE Four phi(int q) const { return four_rows(basis_, phis + 4 * q); }
  [[nodiscard]] HWY_INLINE Four slope(int q) const { return four_rows(basis_, slopes + 4 * q); }
  [[nodiscard]] HWY_INLINE Four third() const { return four_rows(basis_, thirds); }
  [[nodiscard]] HWY_INLINE V h() const { return load(length_, 0); }
  [[nodiscard]] HWY_INLINE V if_present(V value) const {
    return hn::IfThenElseZero(h() > all(0), value);
  }
  [[nodiscard]] HWY_INLINE V over_h() const { return if_present(all(1) / h()); }

  /// The integrals in xi of the products of two basis functions (`phis`) or of their `slopes`.
  [[nodiscard]] HWY_INLINE Block products(int which) const {
    Block block = zeros<16>();
    REPROVE_KEEP_LOOP for (int q = 0; q < gauss_count; ++q) {
      const Four f = four_rows(basis_, which + 4 * q);
      REPROVE_UNROLL for (int i = 0; i < 4; ++i) {
        const V weighted = all(gauss_points[q].weight) * f[i];
        REPROVE_UNROLL for (int j = i; j < 4; ++j) block[4 * i + j] =
            hn::MulAdd(weighted, f[j], block[4 * i + j]);
      }
    }
    return block;
  }

 private:
  const double* basis_;
  const double* length_;
};

template <int stride>
class Elements {
 public:
  /// All cubic elements have one basis in xi.
  static constexpr bool share_a_basis = stride == 3;

  /// The stretches must outlive it.
  explicit Elements(const Stretches& stretches)
      : stretches_(stretches),
        bases_(share_a_basis ? 1 : stretches.element_rows()),
        lengths_(stretches.element_rows()) {}

  void tabulate(const Space& space) {
    std::array<Index, lanes> first{};
    std::array<Index, lanes> count{};
    for (Index lane = 0; lane < lanes; ++lane) {
      first[lane] = stretches_.first_element(lane);
      count[lane] = stretches_.elements(lane);
      for (Index e = 0; e < count[lane]; ++e)
        lengths_.row(e)[lane] = space.mesh().h(first[lane] + e);
    }
    for (Index e = 0; e < (share_a_basis ? 1 : stretches_.element_rows()); ++e) {
      HWY_ALIGN double shapes[16 * lanes];
      for (Index lane = 0; lane < lanes; ++lane) {
        const auto& own = space.shapes(e < count[lane] ? first[lane] + e : 0);
        REPROVE_UNROLL for (int n = 0; n < 16; ++n) shapes[n * lanes + lane] = own[n / 4].c[n % 4];
      }
      REPROVE_UNROLL for (int j = 0; j < 4; ++j)
          tabulate(four_rows(shapes, 4 * j), bases_.row(e) + j * lanes);
    }
  }

  HWY_INLINE Element operator[](Index e) const {
    return {bases_.row(share_a_basis ? 0 : e), lengths_.row(e)};
  }

  /// out_i = the sum of parts(element, its first row) over the elements that have unknown i.
  template <class Parts>
  HWY_INLINE void assemble(Vector& out, const Parts& parts) const {
    out.resize(stretches_.rows() * lanes);
    double* const sums = out.data();
    const Index rows = stretches_.element_rows();
    Vectors<shared> carried = zeros<shared>();
    for (Index e = 0; e < rows; ++e) {
      Four part = parts((*this)[e], stride * e);
      REPROVE_UNROLL for (int k = 0; k < shared; ++k) part[k] = part[k] + carried[k];
      REPROVE_UNROLL for (int j = 0; j < stride; ++j) store(part[j], sums, stride * e + j);
      REPROVE_UNROLL for (int k = 0; k < shared; ++k) carried[k] = part[stride + k];
    }
    REPROVE_UNROLL for (int k = 0; k < shared; ++k) store(carried[k], sums, stride * rows + k);
    stretches_.add_tails_to_heads(sums);
  }

  /// The integral of density(u, u_x). The tails of u must be filled in.
  template <class Density>
  HWY_INLINE double integral(const double* u, const Density& density) const {
    V sum = all(0);
    for (Index e = 0; e < stretches_.element_rows(); ++e) {
      const Element element = (*this)[e];
      const Four own = four_rows(u, stride * e);
      const V over_h = element.over_h();
      V mean = all(0);
      REPROVE_UNROLL for (int q = 0; q < gauss_count; ++q) {
        const V value = density(dot(element.phi(q), own), dot(element.slope(q), own) * over_h);
        mean = hn::MulAdd(all(gauss_points[q].weight), value, mean);
      }
      sum = hn::MulAdd(element.h(), mean, sum);
    }
    return hn::GetLane(hn::SumOfLanes(Tag(), sum));
  }

 private:
  static constexpr int shared = 4 - stride;

  /// One basis function, from the coefficients of its Cubic.
  static HWY_INLINE void tabulate(const Four& c, double* out) {
    REPROVE_UNROLL for (int q = 0; q < gauss_count; ++q) {
      const V xi = all(gauss_points[q].xi);
      const V linear = hn::MulAdd(c[3], xi, c[2]);
      const V quadratic = hn::MulAdd(linear, xi, c[1]);
      store(hn::MulAdd(quadratic, xi, c[0]), out, Element::phis + 4 * q);
      store(hn::MulAdd(hn::MulAdd(c[3], xi, linear), xi, quadratic), out, Element::slopes + 4 * q);
    }
    store(all(6) * c[3], out, Element::thirds);
  }

  const Stretches& stretches_;
  Rows<Element::basis_size> bases_;
  Rows<1> lengths_;
};

}  // namespace reprove::bbm::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
