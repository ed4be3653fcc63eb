#include "reprove/harness/check/golden/traces.hpp"

#include <cmath>

#include "reprove/harness/check/golden/series.hpp"

namespace reprove {
namespace {

void add_to_trace(const ValuePairs& pairs, Trace& trace) {
  if (trace.points.empty() || trace.points.back().time != pairs.time)
    trace.points.push_back({.row = trace.points.size(), .time = pairs.time});
  TracePoint& point = trace.points.back();
  for (std::size_t i = 0; i < pairs.expected.size(); ++i) {
    const double expected = pairs.expected[i];
    if (!std::isfinite(expected)) continue;
    point.expected = std::max(point.expected, std::abs(expected));
    point.actual = std::max(point.actual, std::abs(pairs.actual[i]));
    point.difference = std::max(point.difference, std::abs(pairs.actual[i] - expected));
    point.fails = point.fails || !pairs.tolerance.accepts(expected, pairs.actual[i]);
  }
  point.allowed = pairs.tolerance.allowance(point.expected);
}

}  // namespace

Traces traces_of(const Golden& golden, const TableSpec& spec, const Strings& values) {
  Traces traces;
  SeriesWalk walk(spec);
  const auto take_word = [&](const Spot& spot, const Word& want, const Word& got,
                             const Mismatch* mismatch) {
    if (!want.number || !std::isfinite(want.number->value)) return;
    const auto [series, row, time] = walk.next(spot);
    const double expected = want.number->value;
    const double actual = got.number ? got.number->value : std::nan("");
    Trace& trace = traces[series];
    if (trace.points.empty()) trace.along = spot.labels.at(0).first;
    trace.points.push_back({row, time, expected, actual, std::abs(actual - expected), spot.allowed,
                            mismatch != nullptr});
  };
  const auto take_values = [&](const ValuePairs& pairs) {
    if (pairs.field.is_attribute) return;
    add_to_trace(pairs,
                 traces.try_emplace(pairs.field.given_name(), Trace{"t", true}).first->second);
  };
  try {
    std::ignore = match(golden, spec, values, {.on_word = take_word, .on_values = take_values});
  } catch (const Error&) {
    return traces;  // the check itself reports that
  }
  return traces;
}

}  // namespace reprove
