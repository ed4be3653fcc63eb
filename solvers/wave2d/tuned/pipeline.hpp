#pragma once

#include <functional>
#include <vector>

#include "reprove/solvers/wave2d/tuned/level.hpp"

namespace reprove::wave2d::tuned {

/// Runs a whole program on rows of a strip, in place, in one pass from bottom to top. Each stage
/// follows one row behind the stage before, so the registers beside the time levels are needed for
/// only a few rows at a time. Each stage spoils one more row at the bottom and at the top.
class Pipeline {
 public:
  /// Gives the next row with the registers of its time levels set, or nothing after the last.
  using NextRow = std::function<std::optional<Row>()>;

  void run(const Discretisation& d, const RowKernels& kernels, const Program& program,
           const Strip& strip, const NextRow& next_row);

 private:
  /// Room for one part of as many rows as need it at once.
  struct Ring {
    Index start = 0;
    Index rows = 0;
    Index row_size = 0;
  };

  void lay_out(const Program& program, Index row_size, Index coefficient_count);
  [[nodiscard]] double* place(const Ring& ring, Index r) const {
    return storage_.data() + ring.start + r % ring.rows * ring.row_size;
  }
  Row& row(Index r) { return rows_[r & (rows_.size() - 1)]; }

  std::array<Ring, most_registers> registers_;
  Ring coefficients_;
  Ring face_terms_;              ///< with a row for each stage
  std::vector<Row> rows_;        ///< a ring, whose size is a power of two
  std::vector<Update> updates_;  ///< one for each stage
  AlignedStorage storage_;
};

}  // namespace reprove::wave2d::tuned
