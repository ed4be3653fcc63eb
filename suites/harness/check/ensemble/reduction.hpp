// One run's output as its statistics.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

struct Reduction {
  Statistics statistics;  ///< with one value each
  SharedNames shared_names;
  bool has_window_key = false;
};

/// Adds the mean and the spread of each series of a whole output. A series that lacks the window's
/// key is taken whole. Throws Error for a value that is not finite, in the window or not.
void reduce(const TableSpec& spec, const std::string& output, const std::optional<Window>& window,
            Reduction& run);

}  // namespace reprove
