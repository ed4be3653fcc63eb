#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "reprove/solvers/bbm/space.hpp"
#include "reprove/solvers/marching.hpp"

namespace reprove::bbm::tuned {

/// Each vector lane has its own stretch of the mesh. A row is the same element, or the same
/// unknown, of each stretch, and in memory the lane varies fastest.
///
/// A stretch's last elements reach into the first unknowns of the next, its head. The rows that
/// follow a stretch, its tail, stand for those. A vector is zero there, and in the rows beyond.
class Stretches {
 public:
  /// The two places of an unknown that two stretches share.
  struct Joint {
    Index head;
    Index tail;
  };

  Stretches(const Space& space, Index lanes);

  /// The lanes in use, which are fewer on a tiny mesh.
  [[nodiscard]] Index count() const { return count_; }
  [[nodiscard]] Index first_element(Index lane) const {
    return std::min(lane, count_) * elements_ / count_;
  }
  [[nodiscard]] Index elements(Index lane) const {
    return first_element(lane + 1) - first_element(lane);
  }
  [[nodiscard]] Index element_rows() const { return element_rows_; }
  [[nodiscard]] Index rows() const { return stride_ * element_rows_ + 4 - stride_; }

  /// Those of the first stretch's head, then of the second's, and so on.
  [[nodiscard]] const std::vector<Joint>& joints() const { return joints_; }

  [[nodiscard]] Vector arranged(const Vector& coefficients) const;
  [[nodiscard]] Vector coefficients(const Vector& arranged) const;

  void copy_heads_to_tails(double* values) const {
    for (const auto [head, tail] : joints_) values[tail] = values[head];
  }
  void add_tails_to_heads(double* values) const {
    for (const auto [head, tail] : joints_) values[head] += std::exchange(values[tail], 0);
  }

 private:
  /// Calls visit(unknown, place) for each.
  template <class Visit>
  void for_each_unknown(Visit visit) const;

  Index lanes_;
  Index stride_;
  Index elements_;
  Index count_;
  Index element_rows_;
  std::vector<Joint> joints_;
};

}  // namespace reprove::bbm::tuned
