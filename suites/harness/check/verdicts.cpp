#include "reprove/harness/check/verdicts.hpp"

#include <cmath>

namespace reprove {
namespace {

double finite(double value) {
  if (!std::isfinite(value)) throw Error("the value is {}", value);
  return value;
}

}  // namespace

bool compute(const Cell& cell, const Runner& runner, CellResult& result, Strings& errors) {
  try {
    const Recipe<double>& recipe = cell.recipe.value();
    result.computed = finite(runner.evaluate(recipe));
    result.text =
        cell.printed ? cell.printed(runner.outputs(recipe.jobs)) : cell_text(*result.computed);
  } catch (const std::exception& error) {
    if (cause_of(error) == Cause::declared && result.published.empty() && !result.baseline_value) {
      result.paper = PaperVerdict::unpublished;
      result.reason = error.what();
      return false;
    }
    result.error = error.what();
    result.failures.push_back(result.error);
    if (dynamic_cast<const PastLimit*>(&error) != nullptr && errors.empty())
      errors = {result.error};
    return cause_of(error) != Cause::refused;
  }
  return true;
}

Strings values_of_cells(const TableSpec& spec, const Runner& runner, std::string* lack) {
  Strings values;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    CellResult cell;
    Strings unused;
    if (spec.cells[i].recipe && !spec.cells[i].is_blank &&
        spec.baseline_judges(i % spec.shape.columns.size()))
      compute(spec.cells[i], runner, cell, unused);
    if (!cell.error.empty() && (lack == nullptr || lack->empty())) {
      const std::string cause = spec.shape.cell_name(i) + " has no value: " + cell.error;
      if (lack == nullptr) throw JobFailure(Cause::fault, cause);
      *lack = cause;
    }
    values.push_back(cell.text);
  }
  return values;
}

void judge_against_paper(const Cell& cell, const std::optional<GoldenValue>& published,
                         const std::string& source, CellResult& result) {
  if (result.published.empty()) {
    if (result.computed || !result.error.empty()) result.paper = PaperVerdict::unpublished;
    return;
  }
  if (!result.error.empty()) {
    result.paper = PaperVerdict::differs;
    return;
  }
  // A cell that was not run still has its baseline, which must bear out the published value.
  const auto value = result.computed ? result.computed : result.baseline_value;
  if (!value) return;
  const bool agrees = !published.value().mismatch;
  if (result.computed) result.paper = agrees ? PaperVerdict::reproduced : PaperVerdict::differs;

  const auto& known = cell.known_difference;
  if (!result.dropped_departures.empty()) {
    if (!agrees)
      result.reason = "Computed without " + join(result.dropped_departures, " and ") + ".";
  } else if (known && !known->published.empty() && known->published != result.published) {
    result.failures.push_back(
        fmt::format("published as {}, but its known difference is declared for {}",
                    result.published, known->published));
  } else if (known && agrees) {
    result.failures.emplace_back("declared as a known difference, but now agrees with the paper");
  } else if (known) {
    result.reason = known->reason;
  } else if (!agrees) {
    result.failures.push_back(
        result.computed
            ? fmt::format("published {}, recomputed {}{}", result.published, result.shown(2),
                          source)
            : fmt::format("not run, but the published {} disagrees with the baseline {}",
                          result.published, *value));
  }
}

BaselineVerdict judge_against_baseline(const std::optional<GoldenValue>& stored, bool may_lack_it,
                                       const std::string& name, const std::string& source,
                                       Strings& failures) {
  if (!stored) {
    if (!may_lack_it) failures.push_back(name + "no baseline value; `reprove accept` records one");
    return BaselineVerdict::missing;
  }
  const std::optional<Mismatch>& change = stored->mismatch;
  if (!change) return stored->is_blind ? BaselineVerdict::not_run : BaselineVerdict::same;
  failures.push_back(fmt::format("{}changed from the baseline {} to {}: {}{}", name,
                                 change->expected, change->actual, change->cause, source));
  return BaselineVerdict::changed;
}

ClaimResult judge_claim(const Claim& claim, const Runner& runner) {
  ClaimResult result{claim.id, claim.origin, claim.statement, claim.criterion, claim.remark};
  if (!claim.trial) return result;
  try {
    const Measures measures = runner.evaluate(claim.trial->measures);
    for (const Measure& measure : measures) finite(measure.value);
    result.paper = claim.trial->verdict(measures);
    result.measures = measures;
  } catch (const std::exception& error) {
    result.paper = ClaimVerdict::inconclusive;
    result.error = error.what();
    result.blew_up_as_declared = cause_of(error) == Cause::declared;
    if (!result.blew_up_as_declared) result.failures.push_back(result.error);
    return result;
  }
  if (result.paper != claim.expected) {
    result.failures.push_back(fmt::format(
        R"({} ({}), and '{}' was expected. The criterion: "{}")", result.verdict(),
        in_words(result.measures), in_words(claim.expected, claim.origin.basis), claim.criterion));
  }
  return result;
}

}  // namespace reprove
