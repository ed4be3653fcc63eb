// One comparison's use of an output's envelopes.
#pragma once

#include "reprove/harness/check/golden/series.hpp"

namespace reprove {

class Enveloped {
 public:
  /// The spec must have an output.
  explicit Enveloped(const TableSpec& spec)
      : envelopes_(spec.output.value().envelopes), walk_(spec) {}

  /// The step that holds for a printed value or a field; null if none does. It must be asked for
  /// each in turn.
  const EnvelopeStep* step_for(const Spot& spot);

  /// Some values of the field that it was last asked for.
  void count(const ValuePairs& pairs);

  /// Takes the values that were blind out of its counts, and says which those were.
  void discount(Comparison& comparison) const;

  [[nodiscard]] bool is_blind() const { return current_ != nullptr; }

 private:
  struct Blind {
    std::string from;
    std::string column;
    std::size_t values = 0;
  };

  const Envelopes& envelopes_;
  SeriesWalk walk_;
  std::set<std::string> in_use_;
  std::map<std::string, Blind> blind_;  ///< by series
  Blind* current_ = nullptr;
};

}  // namespace reprove
