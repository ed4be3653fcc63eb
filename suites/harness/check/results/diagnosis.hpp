// What `reprove explain` found out about a test that fails.
#pragma once

#include <array>
#include <optional>

#include "reprove/harness/base/text.hpp"

namespace reprove {

struct Diagnosis {
  enum class Kind { round_off, unknown, change, term };  // of a test's outputs, the last counts

  Kind kind = Kind::unknown;
  std::string reason;
  std::optional<double> times_noise;  ///< at the value where that is most
  std::string start;                  ///< the first value that has departed; may be empty
  Strings circumstances;              ///< how the run differs from the baseline's
  std::string next_step;

  std::string term;  ///< of an equation, which the solver seems to have with this factor
  double factor = 1;
  std::string where;  ///< which part of that term, or else where the error lies; may be empty
};

inline constexpr std::array<std::string_view, 4> diagnosis_names{"round-off", "unknown", "change",
                                                                 "term"};

}  // namespace reprove
