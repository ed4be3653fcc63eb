#include "reprove/reports/bench.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/json.hpp"

namespace reprove::reports {

using bench::Record;
using bench::Trend;

std::string with_prefix(double value, const std::string& unit) {
  if (unit.empty() || !(value > 0)) return std::string(trim(fmt::format("{:.4g} {}", value, unit)));
  constexpr std::array prefixes{"p", "n", "u", "m", "", "k", "M", "G", "T"};
  const int step = std::clamp(static_cast<int>(std::floor(std::log10(value * 1.0005) / 3)),
                              unit == "s" ? -4 : 0, unit == "s" ? 0 : 4);
  const std::string prefix = prefixes.at(step + 4);
  return fmt::format("{:.4g} {}{}{}", value / std::pow(1000, step), prefix,
                     unit.size() > 2 && step != 0 ? " " : "", unit);
}

std::string unit_of(Record::Kind kind) { return kind == Record::Kind::memory ? "B" : "s"; }

std::string describe(const Trend& trend, const bench::Shift& shift) {
  const double ratio = shift.after / shift.before;
  std::string text =
      trend.kind == Record::Kind::value
          ? fmt::format("moved from {:.10g} to {:.10g}", shift.before, shift.after)
          : fmt::format("{:.1f}% {} ({} to {})", 100 * (std::max(ratio, 1 / ratio) - 1),
                        trend.kind == Record::Kind::time ? (ratio > 1 ? "slower" : "faster")
                                                         : (ratio > 1 ? "larger" : "smaller"),
                        with_prefix(shift.before, unit_of(trend.kind)),
                        with_prefix(shift.after, unit_of(trend.kind)));
  if (trend.origins[shift.first_after].dirty) text += "; that run had uncommitted changes";
  if (!shift.is_confirmed) text += "; only the newest run shows it so far";
  if (const Strings others = trend.other_changes(shift); !others.empty())
    text += "; also changed: " + join(others);
  return text;
}

std::string verdict(const std::vector<Trend>& trends) {
  std::size_t shifts = 0;
  std::size_t timed = 0;
  std::size_t values = 0;
  std::size_t too_short = 0;
  for (const Trend& trend : trends) {
    shifts += trend.shifts.size();
    timed += trend.kind == Record::Kind::time ? 1 : 0;
    values += trend.kind == Record::Kind::value ? 1 : 0;
    too_short +=
        trend.kind == Record::Kind::time && trend.values.size() < bench::fewest_timings ? 1 : 0;
  }
  return fmt::format("{} in {} and {}.{}", counted(shifts, "change"), counted(timed, "benchmark"),
                     counted(values, "value"),
                     too_short == 0
                         ? ""
                         : fmt::format(" {} had under {} commits on one machine, too few to judge.",
                                       counted(too_short, "benchmark"), bench::fewest_timings));
}

std::string console_summary(const std::vector<Trend>& trends) {
  std::string text;
  for (const Trend& trend : trends) {
    for (const bench::Shift& shift : trend.shifts) {
      text += fmt::format("{}  {}: {}\n", trend.range(shift), one_line(trend.name, 200),
                          describe(trend, shift));
      if (const std::string command = trend.bisect_command(shift); !command.empty())
        text += "    " + printable(command) + "\n";
    }
  }
  return text + verdict(trends) + "\n";
}

std::string to_json(const std::vector<Trend>& trends) {
  Json rows = Json::array();
  for (const Trend& trend : trends) {
    for (const bench::Shift& shift : trend.shifts) {
      rows.push_back({{"name", trend.name},
                      {"kind", Record::kind_names.at(static_cast<std::size_t>(trend.kind))},
                      {"machine", trend.origins[shift.at].machine},
                      {"last_before", trend.origins[shift.last_before].commit.id},
                      {"first_after", trend.origins[shift.first_after].commit.id},
                      {"before", shift.before},
                      {"after", shift.after},
                      {"confirmed", shift.is_confirmed},
                      {"bisect", trend.bisect_command(shift)}});
    }
  }
  return json_text({{"format", 1}, {"changes", rows}}, 1) + "\n";
}

}  // namespace reprove::reports
