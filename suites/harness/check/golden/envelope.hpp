// A tolerance that grows along a series, and the file that keeps it. See docs/chaos.md.
#pragma once

#include <map>
#include <optional>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/compare/tolerance.hpp"

namespace reprove {

/// It holds from the first value that has reached both its row and its time. The time keeps a run
/// that is printed more often from getting a wide step early.
struct EnvelopeStep {
  std::size_t row = 0;         ///< from 0, within its series
  std::optional<double> time;  ///< the row's label, if the labels ascend
  Tolerance tolerance;         ///< absolute
  bool is_blind = false;       ///< runs have decorrelated, so a pass is no evidence
};

using Envelope = std::vector<EnvelopeStep>;
using Envelopes = std::map<std::string, Envelope>;  ///< by the name of the series

/// Null before the first step.
const EnvelopeStep* step_at(const Envelope& envelope, std::size_t row, std::optional<double> time);

inline constexpr std::string_view envelope_ending = ".envelope";

Path envelope_file(const Path& baseline);
std::string envelope_text(const Envelopes& envelopes);

/// Throws Error unless reprove wrote it.
Envelopes read_envelopes(const Path& file);

}  // namespace reprove
