#include "reprove/harness/calibrate/grade.hpp"

#include "reprove/harness/base/median.hpp"
#include "reprove/harness/check/verdicts.hpp"
#include "reprove/harness/compare/norms.hpp"

namespace reprove::calibration {

Traces present_allowances(const SuiteRun& run) {
  const TableSpec& spec = run.suite.table.value();
  const Strings values = spec.output ? Strings{} : values_of_cells(spec, run.runner);
  Golden own{true, dataset_of(spec, true, values), options_for(spec, true)};
  own.options.tolerances = with_peaks_for_norms(own.options.tolerances);
  return traces_of(own, spec, values);
}

Grade grade_of(const std::string& test, const Traces& allowances,
               const std::vector<Proposal>& noise) {
  std::vector<double> ratios;
  std::optional<bool> guards_a_result;
  std::optional<bool> guards_a_count;  // or a label, which counts only if there is nothing else
  for (const Proposal& proposal : noise) {
    const auto trace = allowances.find(proposal.name());
    if (trace == allowances.end()) continue;
    for (const TracePoint& point : trace->second.points) {
      const EnvelopeStep* step = step_at(proposal.envelope, point.row, point.time);
      const double least =
          (step != nullptr ? step->tolerance : proposal.tolerance).allowance(point.expected);
      if (point.expected == 0) continue;
      if (least > 0) ratios.push_back(point.allowed / least);
      std::optional<bool>& guards = least > 0 ? guards_a_result : guards_a_count;
      guards = guards.value_or(false) || point.allowed < std::abs(point.expected);
    }
  }
  if (guards_a_result) return {test, median(std::move(ratios)), !*guards_a_result};
  if (guards_a_count == false) return {test, HUGE_VAL, true};
  return {.test = test, .catches_nothing = allowances.empty()};
}

std::vector<Grade> ranked(const std::vector<Grade>& outputs) {
  std::vector<Grade> tests;
  std::map<std::string, std::size_t> places;
  for (const Grade& output : outputs) {
    const auto [place, is_new] = places.try_emplace(output.test, tests.size());
    if (is_new) tests.push_back(output);
    Grade& test = tests[place->second];
    test.catches_nothing = test.catches_nothing && output.catches_nothing;
    if (output.looseness)
      test.looseness = std::min(*output.looseness, test.looseness.value_or(HUGE_VAL));
  }
  std::ranges::stable_sort(tests, std::greater(), [](const Grade& test) {
    return std::pair(test.catches_nothing, test.looseness);
  });
  return tests;
}

}  // namespace reprove::calibration
