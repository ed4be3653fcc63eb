// BandSolver for all stretches at once. In a band each unknown waits for the one before, so each
// lane eliminates the inside of its own stretch. That leaves a small system for the joints.
#if defined(REPROVE_BBM_CYCLIC_BAND_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REPROVE_BBM_CYCLIC_BAND_INL
#undef REPROVE_BBM_CYCLIC_BAND_INL
#else
#define REPROVE_BBM_CYCLIC_BAND_INL
#endif

#include <hwy/highway.h>

#include "reprove/solvers/bbm/singular.hpp"
#include "reprove/solvers/bbm/tuned/joint_system.hpp"
#include "reprove/solvers/bbm/tuned/rows-inl.hpp"
#include "reprove/solvers/bbm/tuned/stretches.hpp"
#include "reprove/solvers/simd/flush_subnormals.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::bbm::tuned::HWY_NAMESPACE {

/// The upper triangle of an element's block, at 4 i + j.
using Block = Vectors<16>;

/// L D L^T, where L has three diagonals and a full row for each unknown of the head, the border.
template <int stride>
class CyclicBand {
 public:
  /// The stretches must outlive it.
  explicit CyclicBand(const Stretches& stretches)
      : stretches_(stretches),
        columns_(stretches.rows() + reach),
        joints_(std::ssize(stretches.joints())) {}

  /// `block(e)` gives that of each lane's element e, and zeros beyond the end of a stretch. Throws
  /// StepFailure if the matrix is singular.
  template <class BlockOf>
  HWY_INLINE void factor(const BlockOf& block) {
    const FlushSubnormals flush;  // the border decays exponentially
    columns_.clear();
    for (Index e = 0; e < stretches_.element_rows(); ++e) {
      const Block entries = block(e);
      REPROVE_UNROLL for (int i = 0; i < 4; ++i) {
        double* const column = columns_.row(stride * e + i);
        REPROVE_UNROLL for (int j = i; j < 4; ++j)
            store(load(column, j - i) + entries[4 * i + j], column, j - i);
      }
    }
    move_heads_to_border();
    eliminate_insides();
    factor_joints();
  }

  void solve(double* x) const {
    const FlushSubnormals flush;
    substitute_forward(x);
    const auto& joints = stretches_.joints();
    std::array<double, shared * lanes> values{};
    for (std::size_t j = 0; j < joints.size(); ++j)
      values[j] = x[joints[j].head] + x[joints[j].tail];
    joints_.solve(values.data());
    for (std::size_t j = 0; j < joints.size(); ++j)
      x[joints[j].head] = x[joints[j].tail] = values[j];
    substitute_back(x);
    for (const Stretches::Joint joint : joints) x[joint.tail] = 0;
  }

 private:
  static constexpr int reach = 3;
  static constexpr int shared = 4 - stride;  ///< the unknowns of a head

  // A column holds the diagonal, the band below it, and the border. Once factored it is that of L,
  // with 1 / D on the diagonal.
  static constexpr int border = 1 + reach;
  static constexpr int height = border + shared;

  static HWY_INLINE void subtract(V a, V b, double* column, int entry) {
    store(hn::NegMulAdd(a, b, load(column, entry)), column, entry);
  }

  void move_heads_to_border() {
    for (int k = 0; k < shared; ++k) {
      for (int i = shared; i <= k + reach; ++i)
        store(load(columns_.row(k), i - k), columns_.row(i), border + k);
    }
  }

  /// Leaves the Schur complement in the columns of the heads and the tails.
  void eliminate_insides() {
    HWY_ALIGN double tails[lanes];
    for (Index lane = 0; lane < lanes; ++lane) tails[lane] = stride * stretches_.elements(lane);
    double* const head = columns_.row(0);
    for (Index i = shared; i < stride * stretches_.element_rows(); ++i) {
      double* const column = head + i * height * lanes;
      const auto is_inside = all(i) < load(tails, 0);
      const auto old = Vectors<height>::load(column);
      if (!hn::AllFalse(Tag(), hn::And(is_inside, old[0] == all(0)))) throw singular_matrix();
      Vectors<height> L;
      L[0] = hn::IfThenElseZero(is_inside, all(1) / old[0]);
      REPROVE_UNROLL for (int m = 1; m < height; ++m) L[m] = old[m] * L[0];
      REPROVE_UNROLL for (int k = 1; k <= reach; ++k) {
        REPROVE_UNROLL for (int m = k; m < height; ++m)
            subtract(L[m], old[k], column + k * height * lanes, m < border ? m - k : m);
      }
      REPROVE_UNROLL for (int k = 0; k < shared; ++k) {
        REPROVE_UNROLL for (int m = k; m < shared; ++m)
            subtract(L[border + m], old[border + k], head + k * height * lanes, m - k);
      }
      REPROVE_UNROLL for (int m = 0; m < height; ++m)
          store(hn::IfThenElse(is_inside, L[m], old[m]), column, m);
    }
  }

  /// Leaves the identity in the columns that it takes, so the substitutions pass over them.
  void factor_joints() {
    joints_.clear();
    const auto add_both = [&](Index i, Index j, double value) {
      joints_.add(i, j, value);
      joints_.add(j, i, value);
    };
    for (Index lane = 0; lane < stretches_.count(); ++lane) {
      const Index head = shared * lane;
      const Index tail = shared * ((lane + 1) % stretches_.count());
      for (const auto& [joint, row] :
           {std::pair(head, Index{0}), std::pair(tail, stride * stretches_.elements(lane))}) {
        for (int k = 0; k < shared; ++k) {
          double* const column = columns_.row(row + k) + lane;
          joints_.add(joint + k, joint + k, column[0]);
          for (int m = k + 1; m < shared; ++m)
            add_both(joint + k, joint + m, column[(m - k) * lanes]);
          for (int m = 0; m < shared; ++m)
            add_both(joint + k, head + m, column[(border + m) * lanes]);
          for (int m = 0; m < height; ++m) column[m * lanes] = m == 0 ? 1 : 0;
        }
      }
    }
    joints_.factor();
  }

  // In both directions the four unknowns of an element, its front, stay in registers.
  void substitute_forward(double* x) const {
    const Index rows = stride * stretches_.element_rows();
    Vectors<4> front;
    Vectors<shared> head;
    REPROVE_UNROLL for (int k = 0; k < shared; ++k) head[k] = front[k] = load(x, k);
    const double* L = columns_.row(0);
    for (Index i = 0; i < rows; i += stride) {
      REPROVE_UNROLL for (int j = shared; j < 4; ++j) front[j] = load(x, i + j);
      REPROVE_UNROLL for (int j = 0; j < stride; ++j, L += height * lanes) {
        REPROVE_UNROLL for (int m = j + 1; m < 4; ++m) front[m] =
            hn::NegMulAdd(load(L, m - j), front[j], front[m]);
        REPROVE_UNROLL for (int k = 0; k < shared; ++k) head[k] =
            hn::NegMulAdd(load(L, border + k), front[j], head[k]);
        store(front[j], x, i + j);
      }
      REPROVE_UNROLL for (int k = 0; k < shared; ++k) front[k] = front[k + stride];
    }
    REPROVE_UNROLL for (int k = 0; k < shared; ++k) {
      store(head[k], x, k);
      store(front[k], x, rows + k);
    }
  }

  void substitute_back(double* x) const {
    const Index rows = stride * stretches_.element_rows();
    Vectors<4> front;
    Vectors<shared> head;
    REPROVE_UNROLL for (int k = 0; k < shared; ++k) {
      head[k] = load(x, k);
      front[k] = load(x, rows + k);
    }
    const double* L = columns_.row(rows);
    for (Index i = rows - stride; i >= 0; i -= stride) {
      REPROVE_UNROLL for (int k = shared - 1; k >= 0; --k) front[k + stride] = front[k];
      REPROVE_UNROLL for (int j = stride - 1; j >= 0; --j) {
        L -= height * lanes;
        V sum = load(L, 0) * load(x, i + j);
        REPROVE_UNROLL for (int k = 0; k < shared; ++k) sum =
            hn::NegMulAdd(load(L, border + k), head[k], sum);
        // The newest unknown enters last, since the others need not wait for it.
        REPROVE_UNROLL for (int m = 3; m > j; --m) sum =
            hn::NegMulAdd(load(L, m - j), front[m], sum);
        store(front[j] = sum, x, i + j);
      }
    }
  }

  const Stretches& stretches_;
  Rows<height> columns_;
  JointSystem joints_;
};

}  // namespace reprove::bbm::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
