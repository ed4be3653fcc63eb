// A comparison of speed, in each format.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/json.hpp"
#include "reprove/reports/bench.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/junit_writer.hpp"

namespace reprove::reports {
namespace {

using bench::Change;
using bench::Verdict;

std::string_view name(Verdict verdict) {
  return bench::verdict_names.at(static_cast<std::size_t>(verdict));
}

std::string unit_of(const Change& change) {
  constexpr std::array units{"s", "instr", "/s", "B", ""};
  return units.at(static_cast<std::size_t>(change.quantity));
}

/// Before, after, the ratio, its interval and the count of samples.
Strings numbers_of(const Change& c) {
  return {with_prefix(c.before, unit_of(c)), with_prefix(c.after, unit_of(c)),
          fmt::format("{:.3f}", c.ratio),
          c.interval ? fmt::format("[{:.3f}, {:.3f}]", (*c.interval)[0], (*c.interval)[1]) : "-",
          std::to_string(c.samples)};
}

std::string_view opening(const bench::Outcome& outcome) {
  constexpr std::array openings{"No slowdown was found", "The gate failed",
                                "Could not compare everything"};
  const bool is_undecided =
      outcome.count(Verdict::undecided) > 0 && outcome.count(Verdict::error) == 0;
  return is_undecided && outcome.exit_status() == 2 ? "Could not decide"
                                                    : openings.at(outcome.exit_status());
}

std::string conclusion(const bench::Outcome& outcome) {
  using enum Verdict;
  Strings counts;
  for (const Verdict verdict : {error, slower, larger, undecided, faster, smaller, same, unclear,
                                added, skipped, unjudged}) {
    if (const std::size_t count = outcome.count(verdict); count > 0)
      counts.push_back(verdict == error ? counted(count, "error")
                                        : fmt::format("{} {}", count, name(verdict)));
  }
  const bool has_memory =
      std::ranges::count(outcome.changes, bench::Quantity::bytes, &Change::quantity) > 0;
  return fmt::format(
      "{}: {}. The threshold is {:.3g}%{}.", opening(outcome), join(counts),
      100 * outcome.thresholds.time,
      has_memory ? fmt::format(", and {:.3g}% for memory", 100 * outcome.thresholds.memory) : "");
}

Strings legend(const bench::Outcome& outcome) {
  std::string text = "A ratio above 1 is worse.";
  if (std::ranges::any_of(outcome.changes, [](const Change& c) { return c.interval.has_value(); }))
    text += fmt::format(" The confidence intervals hold together with {:.0f}%.",
                        100 * (1 - bench::risk));
  if (outcome.count(Verdict::unclear) > 0)
    text += " An unclear verdict passes; more samples may settle it.";
  Strings lines{text};
  if (outcome.count(Verdict::unjudged) > 0)
    lines.emplace_back(
        "A counter is judged only if both sides have it, and its name says that it is a rate or "
        "memory.");
  lines.insert(lines.end(), outcome.notes.begin(), outcome.notes.end());
  return lines;
}

}  // namespace

std::string console_summary(const bench::Outcome& outcome) {
  std::size_t width = 9;
  for (const Change& change : outcome.changes)
    width = std::max(width, one_line(change.name, 120).size());
  constexpr std::string_view layout = "{:<8} {:<{}}  {:>13} {:>13} {:>7}  {:<16} {:>7}{}\n";
  std::string text = fmt::format(layout, "verdict", "benchmark", width, "before", "after", "ratio",
                                 "interval", "samples", "");
  for (const Change& c : outcome.changes) {
    const std::string note = c.note.empty() ? "" : "  " + c.note;
    if (c.samples == 0) {
      text += fmt::format("{:<8} {:<{}}{}\n", name(c.verdict), one_line(c.name, 120), width, note);
      continue;
    }
    const Strings n = numbers_of(c);
    text += fmt::format(layout, name(c.verdict), one_line(c.name, 120), width, n[0], n[1], n[2],
                        n[3], n[4], note);
  }
  return printable(
      fmt::format("{}\n{}\n{}\n", text, join(legend(outcome), "\n"), conclusion(outcome)));
}

std::string markdown_summary(const bench::Outcome& outcome, const std::string& title) {
  constexpr std::size_t most_rows = 200;  // CI systems cap the size of a job's summary
  std::vector<Change> changes = outcome.changes;
  std::ranges::stable_sort(changes, {}, [](const Change& c) {
    return std::tuple(c.verdict != Verdict::error, !c.fails(), c.verdict != Verdict::undecided,
                      c.verdict == Verdict::unjudged, c.verdict == Verdict::same);
  });
  std::string text = fmt::format(
      "# reprove bench: {}\n\n{}. {}\n\n| Verdict | Benchmark | Before | After | Ratio | Interval "
      "| Samples |\n|---|---|--:|--:|--:|---|--:|\n",
      opening(outcome), escape_markdown(title), conclusion(outcome));
  for (std::size_t i = 0; i < std::min(changes.size(), most_rows); ++i) {
    const Change& c = changes[i];
    Strings cells = c.samples > 0 ? numbers_of(c) : Strings(5);
    cells.insert(cells.begin(),
                 one_line(c.name, 200) + (c.note.empty() ? "" : ": " + one_line(c.note, 1000)));
    for (std::string& cell : cells) cell = escape_markdown(cell);
    text +=
        fmt::format("| {0}{1}{0} | {2} |\n", c.fails() || c.verdict == Verdict::error ? "**" : "",
                    name(c.verdict), join(cells, " | "));
  }
  if (changes.size() > most_rows)
    text += fmt::format("\nThe job's log has {} more rows.\n", changes.size() - most_rows);
  for (const std::string& line : legend(outcome)) text += "\n" + escape_markdown(line) + "\n";
  return text;
}

std::string junit_xml(const bench::Outcome& outcome, const std::string& title) {
  using enum TestCase::Outcome;
  TestSuite tests{title};
  for (const Change& c : outcome.changes) {
    const bool is_judged = c.samples > 0 && c.verdict != Verdict::unjudged;
    const Strings n = c.samples > 0 ? numbers_of(c) : Strings{};
    const std::string numbers = n.empty() ? ""
                                          : fmt::format("{} to {}, a ratio of {} {}", n[0], n[1],
                                                        n[2], c.interval ? n[3] : "");
    tests.cases.push_back({c.name,
                           c.verdict == Verdict::error || c.verdict == Verdict::undecided ? error
                           : c.fails()                                                    ? failure
                           : is_judged                                                    ? passed
                                                                                          : skipped,
                           fmt::format("{}: {}", name(c.verdict), trim(numbers + " " + c.note))});
  }
  if (outcome.count(Verdict::skipped) == outcome.changes.size())
    tests.cases.push_back({"the comparison", error, "every benchmark was skipped"});
  return junit_xml({tests});
}

std::string to_json(const bench::Outcome& outcome) {
  Json rows = Json::array();
  for (const Change& c : outcome.changes) {
    Json row{{"name", c.name}, {"verdict", name(c.verdict)}, {"note", c.note}};
    if (c.samples > 0) {
      row.update({{"unit", unit_of(c)},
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
                    {"threshold", outcome.thresholds.time},
                    {"memory_threshold", outcome.thresholds.memory},
                    {"notes", outcome.notes},
                    {"benchmarks", rows}},
                   1) +
         "\n";
}

}  // namespace reprove::reports
