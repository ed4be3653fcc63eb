#pragma once

#include "reprove/harness/bench/change_points.hpp"
#include "reprove/harness/bench/history.hpp"
#include "reprove/harness/bench/outcome.hpp"

namespace reprove::bench {

/// One benchmark on one machine, or one cell, from commit to commit.
struct Trend {
  Record::Kind kind = Record::Kind::time;
  std::string name;
  std::vector<double> values;  ///< the median of the runs at each commit
  std::vector<Origin> origins;
  std::vector<Shift> shifts;
  Strings rerun;       ///< of the newest record that knows
  std::string folder;  ///< likewise

  /// A short id, with a + if the tree was dirty.
  [[nodiscard]] std::string commit(std::size_t point) const;

  /// "a1b2c3d4e5..f6a7b8c9d0", as git takes it.
  [[nodiscard]] std::string range(const Shift& shift) const;

  /// What finds the commit in that range; empty if the range or the way to measure is unknown.
  [[nodiscard]] std::string bisect_command(const Shift& shift) const;

  /// What else changed across the shift, such as "compiler".
  [[nodiscard]] Strings other_changes(const Shift& shift) const;
};

struct Sensitivity {
  Thresholds thresholds;
  double absolute = 1e-11;  ///< for values
  double relative = 1e-7;
};

/// Those with shifts come first. Each run of a dirty tree is a point of its own.
std::vector<Trend> trends(std::vector<Record> records, const Sensitivity& sensitivity);

}  // namespace reprove::bench
