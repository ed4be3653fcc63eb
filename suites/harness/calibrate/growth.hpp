// Noise that grows along a series, and the envelope that follows it. docs/chaos.md has the method.
#pragma once

#include "reprove/harness/calibrate/spread.hpp"

namespace reprove::calibration {

/// The first part that needs an envelope; nothing if the column's noise does not grow so.
std::optional<std::size_t> onset_of_growth(const Column& column, const std::vector<Rerun>& reruns);

struct GrownEnvelope {
  Envelope steps;
  std::size_t blind = 0;  ///< parts
  std::size_t first_blind = 0;
};

/// From the onset on. It is nowhere tighter than `steady`, which holds before it.
GrownEnvelope envelope_of(const Column& column, const std::vector<Rerun>& reruns, std::size_t onset,
                          const Tolerance& steady, double margin);

}  // namespace reprove::calibration
