#pragma once

#include <cstdio>
#include <cstdlib>

namespace reprove {

/// Ends the run, so that libFuzzer keeps the input.
inline void require(bool holds, const char* property) {
  if (holds) return;
  std::fprintf(stderr, "This does not hold: %s\n", property);
  std::abort();
}

}  // namespace reprove
