// Each series of a comparison, value by value, with what it was allowed.
#pragma once

#include "reprove/harness/check/golden/golden.hpp"

namespace reprove {

/// For a field, the values are its largest magnitudes, and the difference is its largest.
struct TracePoint {
  std::size_t row = 0;
  std::optional<double> time;
  double expected = 0;
  double actual = 0;
  double difference = 0;
  double allowed = 0;
  bool fails = false;
};

struct Trace {
  std::string along;  ///< the name of the times
  bool is_of_a_field = false;
  std::vector<TracePoint> points;
};

using Traces = std::map<std::string, Trace>;  ///< by the name of the series

/// As match() sees them. If that throws Error, they are those that it saw.
Traces traces_of(const Golden& golden, const TableSpec& spec, const Strings& values = {});

}  // namespace reprove
