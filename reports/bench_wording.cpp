#include "reprove/reports/bench_wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/reports/bench.hpp"

namespace reprove::reports {

using bench::Change;
using bench::Verdict;

std::string_view name(Verdict verdict) {
  return bench::verdict_names.at(static_cast<std::size_t>(verdict));
}

std::string unit_of(bench::Quantity quantity) {
  constexpr std::array units{"s", "instr", "/s", "B", ""};
  return units.at(static_cast<std::size_t>(quantity));
}

std::string with_unit(double value, bench::Quantity quantity) {
  return with_prefix(value, unit_of(quantity));
}

Strings numbers_of(const Change& c) {
  if (c.samples == 0) return Strings(5);
  return {with_unit(c.before, c.quantity), with_unit(c.after, c.quantity),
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

std::string in_short(const bench::Blame& blame) {
  if (blame.suspects.empty()) return fmt::format("No function is blamed. {}.", blame.doubt);
  return fmt::format(
      "By {}, {} from {} to {}.", blame.profiler,
      blame.quantity == bench::Quantity::time ? "the processor's time goes" : "the work goes",
      with_unit(blame.before, blame.quantity), with_unit(blame.after, blame.quantity));
}

std::string whereabouts(const bench::Suspect& suspect) {
  Strings parts;
  if (!suspect.file.empty()) parts.push_back(fmt::format("{}:{}", suspect.file, suspect.line));
  if (!suspect.library.empty()) parts.push_back("mostly in " + suspect.library);
  if (!suspect.caller.empty()) parts.push_back("called from " + suspect.caller);
  return one_line(join(parts), 400);
}

}  // namespace reprove::reports
