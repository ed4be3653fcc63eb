#include "reprove/reports/causes.hpp"

#include <fmt/format.h>

namespace reprove::reports {

std::vector<CauseGroup> cause_groups(const Results& results) {
  using enum Diagnosis::Kind;
  std::vector<CauseGroup> groups;
  for (const auto& [kind, name] : {std::pair(term, "A wrong term"),
                                   {change, "A real change"},
                                   {unknown, "Cannot tell"},
                                   {round_off, "Round-off"}}) {
    std::vector<const SuiteResult*> tests;
    for (const SuiteResult& test : results.suites) {
      if (test.diagnosis && test.diagnosis->kind == kind) tests.push_back(&test);
    }
    if (!tests.empty())
      groups.push_back({fmt::format("{} ({})", name, counted(tests.size(), "test")), tests});
  }
  return groups;
}

Strings sentences_of(const Diagnosis& diagnosis) {
  const std::string reason = one_line(diagnosis.reason, 400);
  Strings all{diagnosis.times_noise
                  ? fmt::format("Up to {:.2g} times the noise: {}.", *diagnosis.times_noise, reason)
                  : fmt::format("Why: {}.", reason)};
  if (!diagnosis.start.empty())
    all.push_back("It starts at " + one_line(diagnosis.start, 400) + ".");
  if (!diagnosis.circumstances.empty())
    all.push_back("Since the baseline: " + one_line(join(diagnosis.circumstances, "; "), 600) +
                  ".");
  all.push_back("Next: " + diagnosis.next_step + ".");
  return all;
}

}  // namespace reprove::reports
