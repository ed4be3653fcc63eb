#include "reprove/reports/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/json.hpp"

namespace reprove::reports {
namespace {

using bench::Change;
using bench::Record;
using bench::Trend;
using bench::Verdict;

std::string_view name(Verdict verdict) {
  return bench::verdict_names.at(static_cast<std::size_t>(verdict));
}

bool was_measured(const Change& change) {
  return change.verdict != Verdict::error && change.verdict != Verdict::added;
}

std::string conclusion(const bench::Outcome& outcome) {
  Strings counts;
  for (const Verdict verdict : {Verdict::error, Verdict::slower, Verdict::faster, Verdict::same,
                                Verdict::unclear, Verdict::added}) {
    if (const std::size_t count = outcome.count(verdict); count > 0)
      counts.push_back(verdict == Verdict::error ? counted(count, "error")
                                                 : fmt::format("{} {}", count, name(verdict)));
  }
  constexpr std::array openings{"No slowdown was found", "The gate failed",
                                "Could not compare everything"};
  return fmt::format("{}: {}. The threshold is {:.3g}%.\n", openings.at(outcome.exit_status()),
                     join(counts), 100 * outcome.threshold);
}

}  // namespace

std::string with_prefix(double value, const std::string& unit) {
  constexpr std::array prefixes{"p", "n", "u", "m", "", "k", "M", "G", "T"};
  const int step = std::clamp(static_cast<int>(std::floor(std::log10(value * 1.0005) / 3)),
                              unit == "s" ? -4 : 0, unit == "s" ? 0 : 4);
  const std::string prefix = prefixes.at(step + 4);
  return fmt::format("{:.4g} {}{}{}", value / std::pow(1000, step), prefix,
                     unit.size() > 2 && step != 0 ? " " : "", unit);
}

std::string console_summary(const bench::Outcome& outcome) {
  std::size_t width = 9;
  for (const Change& change : outcome.changes)
    width = std::max(width, one_line(change.name, 120).size());
  constexpr std::string_view layout = "{:<8} {:<{}}  {:>13} {:>13} {:>7}  {:<16} {:>7}\n";
  std::string text = fmt::format(layout, "verdict", "benchmark", width, "before", "after", "ratio",
                                 "interval", "samples");
  bool has_intervals = false;
  for (const Change& c : outcome.changes) {
    if (!was_measured(c)) {
      text += fmt::format("{:<8} {:<{}}  {}\n", name(c.verdict), one_line(c.name, 120), width,
                          printable(c.note));
      continue;
    }
    has_intervals |= c.interval.has_value();
    text += fmt::format(
        layout, name(c.verdict), one_line(c.name, 120), width, with_prefix(c.before, c.unit),
        with_prefix(c.after, c.unit), fmt::format("{:.3f}", c.ratio),
        c.interval ? fmt::format("[{:.3f}, {:.3f}]", (*c.interval)[0], (*c.interval)[1]) : "-",
        c.samples);
  }
  text += "\nA ratio above 1 is slower.";
  if (has_intervals)
    text += fmt::format(" The confidence intervals hold together with {:.0f}%.",
                        100 * (1 - bench::risk));
  if (outcome.count(Verdict::unclear) > 0)
    text += " An unclear verdict passes; more samples may settle it.";
  for (const std::string& note : outcome.notes) text += "\n" + printable(note);
  return text + "\n" + conclusion(outcome);
}

std::string to_json(const bench::Outcome& outcome) {
  Json rows = Json::array();
  for (const Change& c : outcome.changes) {
    Json row{{"name", c.name}, {"verdict", name(c.verdict)}, {"note", c.note}};
    if (was_measured(c)) {
      row.update({{"unit", c.unit},
                  {"before", c.before},
                  {"after", c.after},
                  {"ratio", c.ratio},
                  {"samples", c.samples},
                  {"interval", c.interval ? Json(*c.interval) : Json()}});
    }
    rows.push_back(row);
  }
  return json_text({{"format", 1},
                    {"exit_status", outcome.exit_status()},
                    {"threshold", outcome.threshold},
                    {"notes", outcome.notes},
                    {"benchmarks", rows}},
                   1) +
         "\n";
}

std::string describe(const Trend& trend, const bench::Shift& shift) {
  const double ratio = shift.after / shift.before;
  std::string text =
      trend.kind == Record::Kind::value
          ? fmt::format("moved from {:.10g} to {:.10g}", shift.before, shift.after)
          : fmt::format("{:.1f}% {} ({} to {})", 100 * (std::max(ratio, 1 / ratio) - 1),
                        ratio > 1 ? "slower" : "faster", with_prefix(shift.before, "s"),
                        with_prefix(shift.after, "s"));
  if (!shift.is_confirmed) text += "; only the newest run shows it so far";
  if (const Strings others = trend.other_changes(shift); !others.empty())
    text += "; also changed: " + join(others);
  return text;
}

std::string verdict(const std::vector<Trend>& trends) {
  std::size_t shifts = 0;
  std::size_t timed = 0;
  std::size_t too_short = 0;
  for (const Trend& trend : trends) {
    shifts += trend.shifts.size();
    timed += trend.kind == Record::Kind::time ? 1 : 0;
    too_short +=
        trend.kind == Record::Kind::time && trend.values.size() < bench::fewest_timings ? 1 : 0;
  }
  return fmt::format("{} in {} and {}.{}", counted(shifts, "change"), counted(timed, "benchmark"),
                     counted(trends.size() - timed, "value"),
                     too_short == 0
                         ? ""
                         : fmt::format(" {} had under {} commits on one machine, too few to judge.",
                                       counted(too_short, "benchmark"), bench::fewest_timings));
}

std::string console_summary(const std::vector<Trend>& trends) {
  std::string text;
  for (const Trend& trend : trends) {
    for (const bench::Shift& shift : trend.shifts)
      text += fmt::format("{}  {}: {}\n", trend.range(shift), one_line(trend.name, 200),
                          describe(trend, shift));
  }
  return text + verdict(trends) + "\n";
}

std::string to_json(const std::vector<Trend>& trends) {
  Json rows = Json::array();
  for (const Trend& trend : trends) {
    for (const bench::Shift& shift : trend.shifts) {
      rows.push_back({{"name", trend.name},
                      {"kind", trend.kind == Record::Kind::time ? "time" : "value"},
                      {"machine", trend.origins[shift.at].machine},
                      {"last_before", trend.origins[shift.last_before].commit.id},
                      {"first_after", trend.origins[shift.first_after].commit.id},
                      {"before", shift.before},
                      {"after", shift.after},
                      {"confirmed", shift.is_confirmed}});
    }
  }
  return json_text({{"format", 1}, {"changes", rows}}, 1) + "\n";
}

}  // namespace reprove::reports
