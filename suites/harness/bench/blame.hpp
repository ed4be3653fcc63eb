// Which functions a slowdown lies in.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/bench/timings.hpp"

namespace reprove::bench {

struct Suspect {
  std::string function;
  double before = 0;
  double after = 0;
  double share = 0;  ///< of what all the functions that grew have added
  std::string file;  ///< with the line that grew most; empty without debugging information
  int line = 0;
  std::string caller;   ///< by way of which most of that came; may be empty
  std::string library;  ///< the function there that has most of it; may be empty
};

/// A function on a stack, with all that it calls.
struct Flame {
  std::size_t depth = 0;
  std::string function;
  double before = 0;
  double after = 0;
};

struct Blame {
  std::string profiler;
  Quantity quantity = Quantity::time;
  double before = 0;  ///< the totals of the profiles
  double after = 0;
  std::vector<Suspect> suspects;  ///< the greatest share first
  std::string doubt;              ///< why there are none
  std::vector<Flame> flames;      ///< each followed by those that it calls
};

}  // namespace reprove::bench
