// What `reprove calibrate` found out about one table or file of fields.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "reprove/harness/check/golden/envelope.hpp"
#include "reprove/harness/check/results/table_shape.hpp"
#include "reprove/harness/compare/observer.hpp"
#include "reprove/harness/compare/tolerance.hpp"

namespace reprove {

/// "x", or "x at t = 50"
std::string name_of(const std::string& column, const RowLabels& rows);

/// A baseline tolerance for a column or field, or for some of a column's rows.
struct Proposal {
  std::string column;
  RowLabels rows;  ///< empty for all
  bool is_fragile = false;
  Tolerance spread;  ///< absolute or relative; neither if no value moved beyond its printed digits
  Tolerance tolerance;
  double largest_value = 0;
  Envelope envelope;  ///< takes over from the tolerance

  [[nodiscard]] std::string name() const { return name_of(column, rows); }
};

inline Envelopes envelopes_in(const std::vector<Proposal>& proposals) {
  Envelopes all;
  for (const Proposal& proposal : proposals) {
    if (!proposal.envelope.empty()) all[proposal.name()] = proposal.envelope;
  }
  return all;
}

/// A cell, or a field's largest magnitude at one time.
struct StableValue {
  double value = 0;
  int digits = 0;         ///< leading ones that no run changed by more than a unit
  bool is_exact = false;  ///< a number such as 0, 64 or 0.5, which never moved
  bool is_fragile = false;
};

/// How sharp a test's present tolerances are.
struct Grade {
  std::string test;
  std::optional<double> looseness;  ///< the tolerance over the noise, in the median of its numbers
  bool catches_nothing = false;
};

struct Calibration {
  double margin = 0;                ///< of each tolerance over its spread
  Strings runs;                     ///< those that the spread comes from, besides the first
  std::vector<Proposal> proposals;  ///< a later one wins; empty unless all could be measured
  Path envelope_file;
  TableShape shape;
  std::vector<std::optional<StableValue>> values;
  Strings findings;  ///< what is fragile, or was out of reach
  Strings variants;  ///< how those fared that did as they must

  [[nodiscard]] Envelopes envelopes() const { return envelopes_in(proposals); }
};

}  // namespace reprove
