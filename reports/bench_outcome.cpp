// A comparison of speed, in each format.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/json.hpp"
#include "reprove/reports/bench.hpp"
#include "reprove/reports/bench_wording.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/junit_writer.hpp"

namespace reprove::reports {
namespace {

using bench::Change;
using bench::Verdict;

std::span<const bench::Suspect> first_suspects(const bench::Blame& blame, std::size_t most) {
  return std::span(blame.suspects).first(std::min(most, blame.suspects.size()));
}

std::string markdown_blame(const Change& change) {
  const bench::Blame& blame = change.blame.value();
  std::string text = fmt::format("\n## {}\n\n{}\n", escape_markdown(one_line(change.name, 200)),
                                 escape_markdown(in_short(blame)));
  if (!blame.suspects.empty())
    text += "\n| Share of the added cost | Function | Where |\n|--:|---|---|\n";
  for (const bench::Suspect& one : first_suspects(blame, 3))
    text += fmt::format("| {:.0f}% | {} | {} |\n", 100 * one.share,
                        escape_markdown(one_line(one.function, 200)),
                        escape_markdown(whereabouts(one)));
  return text;
}

Json json_of(const bench::Blame& blame) {
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json functions = Json::array();
  for (const bench::Suspect& one : blame.suspects) {
    functions.push_back({{"name", one.function},
                         {"share", one.share},
                         {"before", one.before},
                         {"after", one.after},
                         {"file", or_null(one.file)},
                         {"line", one.file.empty() ? Json() : Json(one.line)},
                         {"caller", or_null(one.caller)},
                         {"library", or_null(one.library)}});
  }
  return {{"profiler", blame.profiler},    {"unit", unit_of(blame.quantity)},
          {"before", blame.before},        {"after", blame.after},
          {"doubt", or_null(blame.doubt)}, {"functions", functions}};
}

}  // namespace

std::string console_blame(const bench::Outcome& outcome) {
  std::string text;
  for (const Change& change : outcome.changes) {
    if (!change.blame) continue;
    text += fmt::format("{}: {}\n", one_line(change.name, 120), in_short(*change.blame));
    for (const bench::Suspect& one : first_suspects(*change.blame, 8)) {
      const std::string line = fmt::format("{:.0f}% of the added cost  {}  {}", 100 * one.share,
                                           one_line(one.function, 120), whereabouts(one));
      text += fmt::format("{:>{}}{}\n", "", 5 - line.find('%'), trim(line));
    }
    text += "\n";
  }
  return printable(text);
}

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
  return printable(fmt::format("{}\n{}{}\n{}\n", text, console_blame(outcome),
                               join(legend(outcome), "\n"), conclusion(outcome)));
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
    Strings cells = numbers_of(c);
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
  for (std::size_t i = 0; i < std::min(changes.size(), most_rows); ++i)
    text += changes[i].blame ? markdown_blame(changes[i]) : "";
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
      row.update({{"unit", unit_of(c.quantity)},
                  {"before", c.before},
                  {"after", c.after},
                  {"ratio", c.ratio},
                  {"samples", c.samples},
                  {"interval", c.interval ? Json(*c.interval) : Json()}});
    }
    if (c.blame) row["profile"] = json_of(*c.blame);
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
