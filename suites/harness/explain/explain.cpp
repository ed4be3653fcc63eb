// The search. Rows are taken from the cheapest to the dearest; each is computed for every candidate
// still in the running, and candidates that fall well behind are dropped.
#include "reprove/harness/explain/explain.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/check/check.hpp"
#include "reprove/harness/check/judge.hpp"
#include "reprove/harness/explain/conclusions.hpp"

namespace reprove {
namespace {

using namespace search;
using Clock = std::chrono::steady_clock;

// One misprint among the first rows must not put the right candidate out.
constexpr int cells_behind_to_drop = 2;
constexpr std::size_t most_rows = 200;
constexpr std::size_t most_pairings = 1'000'000;

std::vector<Choices> all_combinations(const Suite& suite, const TableSpec& spec) {
  std::vector<Choices> all{{}};
  for (const Convention& convention : spec.conventions) {
    std::vector<Choices> longer;
    for (const Choices& start : all) {
      for (std::size_t option = 0; option < convention.options.size(); ++option)
        longer.emplace_back(start).push_back(option);
    }
    all = std::move(longer);
    if (all.size() > max_combinations)
      throw Error("{}: its conventions have more than the limit of {} combinations", suite.id,
                  max_combinations);
  }
  const std::size_t columns = spec.shape.columns.size();
  if (all.size() * columns * columns > most_pairings) {
    throw Error("{}: combinations times columns squared is over the limit of {}", suite.id,
                most_pairings);
  }
  // Fewest changes first: among equal fits the simplest leads, and a short budget goes to those.
  std::ranges::stable_sort(all, {},
                           [](const Choices& c) { return c.size() - std::ranges::count(c, 0U); });
  return all;
}

std::vector<std::size_t> rows_by_cost(const Evidence& evidence) {
  const TableShape& shape = evidence.spec.shape;
  std::vector<std::pair<double, std::size_t>> costs;
  for (std::size_t row = 0; row < shape.rows.size(); ++row) {
    std::optional<double> cost;
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      if (evidence.printed(row, column) == nullptr) continue;
      cost = cost.value_or(0);
      for (const Job& job : evidence.spec.cells[shape.index(row, column)].recipe->jobs)
        *cost += job.cost;
    }
    if (cost) costs.emplace_back(*cost, row);
  }
  std::ranges::sort(costs);
  std::vector<std::size_t> rows;
  for (const auto& [cost, row] : costs) rows.push_back(row);
  return rows;
}

// False if time ran out. The row is then left out, so that all candidates face the same cells.
bool try_row(Evidence& evidence, std::size_t row, Runner& runner, Clock::time_point deadline) {
  std::vector<std::pair<Candidate*, Recipe<double>>> trials;
  for (Candidate& candidate : evidence.candidates) {
    if (candidate.dropped) continue;
    trials.emplace_back(
        &candidate,
        evidence.spec.variant(row, candidate.column, evidence.combinations[candidate.combination]));
    runner.request(trials.back().second.jobs);
  }
  if (!runner.run(deadline)) return false;
  for (const auto& [candidate, recipe] : trials) {
    try {
      candidate->values[row] = runner.evaluate(recipe);
    } catch (const Error& error) {
      candidate->values[row] = std::numeric_limits<double>::quiet_NaN();
      if (candidate->error.empty()) candidate->error = error.what();
    }
  }
  evidence.rows_tried.push_back(row);
  return true;
}

void drop_stragglers(Evidence& evidence) {
  std::vector<bool> in_the_running(evidence.candidates.size());
  for (std::size_t column = 0; column < evidence.spec.shape.columns.size(); ++column) {
    const std::vector<Fit> fits = evidence.fits(column);
    const int leader = std::ranges::max(fits, {}, &Fit::score).score();
    for (const Fit& fit : fits) {
      const bool is_contender = fit.kind != Fit::Kind::other_column || fit.score() > 0;
      const int cells = static_cast<int>(fit.rows.size());
      // A factor always fits one cell; it is out once it has missed two.
      const bool hopeless_factor = fit.kind == Fit::Kind::factor &&
                                   cells < static_cast<int>(evidence.cells_tried(column)) - 1;
      if (is_contender && !hopeless_factor && fit.score() > leader - cells_behind_to_drop) {
        in_the_running[fit.candidate - evidence.candidates.data()] = true;
      }
    }
  }
  for (std::size_t i = 0; i < in_the_running.size(); ++i) {
    Candidate& candidate = evidence.candidates[i];
    if (!in_the_running[i] && candidate.combination != 0) candidate.dropped = true;
  }
}

// The table as the best fits give it. A factor or a truncation explains a difference; it does not
// make the cell reproduced.
void fill_column(const Evidence& evidence, std::size_t column, const ColumnExplanation& found,
                 const Fit& best, TableResult& table) {
  const Fit fit = found.is_explained()
                      ? best
                      : evidence.fit(evidence.closest(column), column, Fit::Kind::plain);
  const Fit exact = evidence.fit(*fit.candidate, column, Fit::Kind::plain);
  Strings departures =
      changes(evidence.spec.conventions, evidence.combinations[fit.candidate->combination]);
  if (!found.holds_column.empty()) departures.emplace_back("swapped-columns");

  for (std::size_t row = 0; row < table.shape.rows.size(); ++row) {
    CellResult& cell = table.cells[table.shape.index(row, column)];
    cell.departures = departures;
    const auto value = fit.candidate->values.find(row);
    if (value == fit.candidate->values.end() || evidence.printed(row, column) == nullptr) continue;
    if (std::isfinite(value->second)) {
      cell.computed = value->second;
    } else {
      cell.error = fit.candidate->error;
    }
    cell.paper =
        std::ranges::count(exact.rows, row) > 0 ? PaperVerdict::reproduced : PaperVerdict::differs;
    if (cell.paper == PaperVerdict::reproduced) continue;
    const auto& known = evidence.spec.cells[table.shape.index(row, column)].known_difference;
    if (std::ranges::count(fit.rows, row) > 0) {
      cell.reason = found.truncated ? "Fits if the published value was truncated."
                                    : "Fits if multiplied by " + found.factor_name + ".";
    } else if (known && cell.computed) {
      cell.reason = known->reason;
    } else {
      cell.failures.push_back(cell.computed
                                  ? fmt::format("unexplained: published {}, recomputed {}",
                                                cell.published, cell.shown(2))
                                  : cell.error);
    }
  }
}

SuiteResult explain_suite(const Suite& suite, Runner& runner, double budget) {
  const auto deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                           std::chrono::duration<double>(budget));
  const TableSpec& spec = *suite.table;
  const TableResult published = Judge(suite).published_only();
  Evidence evidence{spec, published, all_combinations(suite, spec)};
  for (std::size_t column = 0; column < spec.shape.columns.size(); ++column) {
    for (std::size_t i = 0; i < evidence.combinations.size(); ++i)
      evidence.candidates.push_back({column, i});
  }

  bool in_time = true;
  for (const std::size_t row : rows_by_cost(evidence)) {
    in_time = Clock::now() < deadline && try_row(evidence, row, runner, deadline);
    if (!in_time || evidence.rows_tried.size() == most_rows) break;
    drop_stragglers(evidence);
  }
  if (evidence.rows_tried.empty()) {
    throw Error(
        "{}: {} s was not enough for the cheapest row under {}; raise --budget, and finished runs "
        "will come from the cache",
        suite.id, budget, counted(evidence.combinations.size(), "combination"));
  }

  const auto gave_a_value = [](const Candidate& c) {
    return std::ranges::any_of(c.values, [](const auto& v) { return std::isfinite(v.second); });
  };
  if (std::ranges::none_of(evidence.candidates, gave_a_value))
    throw Error("{}: no run gave a value. The first: {}", suite.id, evidence.candidates[0].error);

  SuiteResult result = unjudged(suite);
  result.table = published;
  std::vector<std::vector<Fit>> best(spec.shape.columns.size());
  for (std::size_t column = 0; column < best.size(); ++column)
    best[column] = evidence.best_fits(column);
  Explanation& explanation = result.explanation.emplace(conclude(evidence, best));
  explanation.combinations = evidence.combinations.size();
  explanation.rows_tried = evidence.rows_tried.size();
  explanation.rows = published.shape.rows.size();
  explanation.budget = budget;
  explanation.budget_ran_out = !in_time;
  for (std::size_t column = 0; column < best.size(); ++column)
    fill_column(evidence, column, explanation.columns[column], best[column][0], *result.table);
  const auto failed = std::ranges::find_if(evidence.candidates,
                                           [](const Candidate& c) { return !c.error.empty(); });
  if (failed != evidence.candidates.end())
    result.notes.push_back("Some runs failed, and count as not fitting. The first: " +
                           failed->error);
  return result;
}

}  // namespace

Results explain(const Plan& plan, Runner& runner, double budget) {
  const auto start = Clock::now();
  Results results{.settings = plan.settings, .provenance = this_build(), .sources = plan.sources};
  for (Source& source : results.sources)
    source.departures.clear();  // they are what is being sought
  std::vector<const PlannedSuite*> published;
  for (const PlannedSuite& planned : plan.suites) {
    if (!has_published_table(planned)) continue;
    published.push_back(&planned);
    if (std::holds_alternative<PendingSuite>(planned)) runner.request(main_jobs_of(planned));
  }
  runner.run();
  for (const PlannedSuite* planned : published) {
    Suite ready;
    for (const Suite& suite : with_runs(*planned, runner, ready).judged_parts()) {
      for (const Strings& causes : {suite.errors, suite.faults}) {
        if (!causes.empty()) throw Error("{}", causes[0]);
      }
      if (suite.table && suite.table->published && !suite.table->cells.empty())
        results.suites.push_back(explain_suite(suite, runner, budget));
    }
  }
  if (results.suites.empty())
    throw Error("{} has no published table to explain",
                plan.suites.size() > 1 ? plan.sources.at(0).id : as_declared(plan.suites.at(0)).id);
  record_work(runner, start, results);
  return results;
}

}  // namespace reprove
