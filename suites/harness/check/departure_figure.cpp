#include "reprove/harness/check/departure_figure.hpp"

#include <cmath>

#include "reprove/harness/check/golden/traces.hpp"

namespace reprove {
namespace {

constexpr std::size_t fewest_points = 5;
constexpr std::size_t most_printed_values = 400'000;
constexpr std::size_t most_tests_drawn = 20;

bool has_ascending_times(const Trace& trace) {
  const auto is_no_later = [](const TracePoint& a, const TracePoint& b) {
    return !(a.time < b.time);
  };
  return trace.points[0].time &&
         std::ranges::adjacent_find(trace.points, is_no_later) == trace.points.end();
}

std::size_t first_failure(const Trace& trace) {
  return std::ranges::find_if(trace.points, &TracePoint::fails) - trace.points.begin();
}

Figure figure_of_trace(const std::string& name, const Trace& trace, bool has_envelope) {
  using Style = Series::Style;
  const bool is_timed = has_ascending_times(trace);
  const auto x_of = [&](std::size_t i) {
    return is_timed ? trace.points[i].time.value() : static_cast<double>(i + 1);
  };
  const auto curve = [&](const char* label, double TracePoint::*member, Style style, bool is_log) {
    Series series{.label = label, .style = style};
    for (std::size_t i = 0; i < trace.points.size(); ++i) {
      const double y = trace.points[i].*member;
      if (std::isfinite(y) && (y > 0 || !is_log)) series.add(x_of(i), y);
    }
    return thinned(std::move(series), 300);
  };
  const std::size_t first = first_failure(trace);
  const TracePoint& departure = trace.points[first];
  const auto mark = [&](double y) {
    return Series{"first departure", {x_of(first)}, {y}, Style::published};
  };
  const Axis x{is_timed ? trace.along : "row"};
  const Plot values{
      "",
      x,
      {trace.is_of_a_field ? "largest |" + name + "|" : name},
      {curve("baseline", &TracePoint::expected, Style::line, false),
       curve("result", &TracePoint::actual, Style::line, false), mark(departure.expected)}};
  Plot differences{
      "",
      x,
      {trace.is_of_a_field ? "largest difference" : "difference", 10},
      {curve("difference", &TracePoint::difference, Style::points, true),
       curve(has_envelope ? "envelope" : "tolerance", &TracePoint::allowed, Style::dashed, true)}};
  const bool is_finite = std::isfinite(departure.difference) && departure.difference > 0;
  if (is_finite) differences.series.push_back(mark(departure.difference));
  Figure figure{"departure",
                "Where " + name + " leaves its baseline",
                fmt::format("It first fails at {} = {:.9g}{}. A difference of zero is not drawn.",
                            x.label, x_of(first),
                            is_finite ? fmt::format(", by {:.2g}", departure.difference)
                                      : ", where it has no finite value"),
                {values},
                true};
  if (!differences.series[0].x.empty()) figure.panels.push_back(std::move(differences));
  return figure;
}

}  // namespace

std::optional<Figure> departure_figure(const Golden& baseline, const TableSpec& spec,
                                       const Comparison& found) {
  const bool is_too_much = baseline.data.holds_fields() ? baseline.data.steps.size() < fewest_points
                                                        : found.compared > most_printed_values;
  if (found.failed == 0 || is_too_much) return std::nullopt;
  Traces traces = traces_of(baseline, spec);
  std::erase_if(traces, [](const auto& named) {
    const Trace& trace = named.second;
    return trace.points.size() < fewest_points || first_failure(trace) == trace.points.size();
  });
  if (traces.empty()) return std::nullopt;
  const auto& [name, trace] = *std::ranges::min_element(traces, {}, [](const auto& named) {
    const std::size_t first = first_failure(named.second);
    const TracePoint& point = named.second.points[first];
    return std::pair(first, point.allowed / point.difference);
  });
  return figure_of_trace(name, trace, spec.output.value().envelopes.contains(name));
}

void limit_failure_figures(std::vector<SuiteResult>& tests) {
  std::size_t drawn = 0;
  const auto limit = [&](SuiteResult& output) {
    const auto own = std::ranges::find(output.figures, true, &Figure::shows_failure);
    if (own != output.figures.end() && ++drawn > most_tests_drawn) output.figures.erase(own);
  };
  for (SuiteResult& test : tests) {
    limit(test);
    std::ranges::for_each(test.parts, limit);
  }
}

}  // namespace reprove
