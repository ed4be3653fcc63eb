#include <algorithm>
#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bisect/probes.hpp"
#include "reprove/harness/check/accept.hpp"
#include "reprove/harness/check/check.hpp"

namespace reprove::bisect {
namespace {

constexpr std::size_t most_shown = 5;

/// Something that is not as at the good end.
struct Item {
  std::string description;
  double size = 0;       ///< of the difference
  double allowance = 0;  ///< within which two sizes are one
  bool is_breakdown = false;

  /// A breakdown is known by how the run ended, before its folder and its log are quoted.
  [[nodiscard]] bool is_like(const Item& other) const {
    const auto ending = [](const Item& item) {
      return item.description.substr(0, item.description.find(';'));
    };
    return is_breakdown == other.is_breakdown && (!is_breakdown || ending(*this) == ending(other));
  }
};

/// By the names that `bench history` uses. A table's own troubles go by its id.
using Items = std::map<std::string, Item>;

void add_cells(const SuiteResult& suite, Items& items) {
  const TableResult& table = suite.table.value();
  const TableShape& shape = table.shape;
  for (std::size_t i = 0; i < table.cells.size(); ++i) {
    const CellResult& cell = table.cells[i];
    const std::string& column = shape.columns[i % shape.columns.size()];
    const std::string name =
        fmt::format("{}: {}, {}", suite.id, shape.row_label(i / shape.columns.size()), column);
    if (!cell.error.empty()) {
      items[name] = {"fails: " + one_line(cell.error, 300), 0, 0, true};
    } else if (cell.baseline == BaselineVerdict::changed) {
      const double before = cell.baseline_value.value();
      items[name] = {fmt::format("moves from {} to {}", before, *cell.computed),
                     *cell.computed - before,
                     table.baseline_tolerance->of(column).allowance(before)};
    } else if (cell.baseline == BaselineVerdict::missing ||
               (cell.is_blank && cell.baseline_value)) {
      items[name] = {cell.is_blank ? "has gone" : "is new"};
    }
  }
}

void add_output(const SuiteResult& suite, Strings& troubles, Items& items) {
  for (const GoldenVerdict& verdict : suite.outputs) {
    if (!verdict.variant.empty() && !verdict.failures().empty())
      items[suite.id + ": " + verdict.variant] = {"no longer agrees with the main run"};
    if (!verdict.is_against_baseline) continue;
    std::ranges::copy(texts_of(verdict.rest.problems), std::back_inserter(troubles));
    for (const ColumnComparison& field : verdict.comparison.columns) {
      const double size = field.largest_difference;
      if (field.failed > 0 && (!suite.table || std::ranges::count(verdict.rest.worst, field.name,
                                                                  &Mismatch::column) > 0))
        items[suite.id + ": " + field.name] = {fmt::format("moves by up to {:.3g}", size), size,
                                               1e-3 * size};
    }
  }
}

Items differences_of_part(const SuiteResult& good, const SuiteResult& suite) {
  Items items;
  Strings troubles = suite.parts.empty() ? suite.errors : Strings{};
  if (!suite.skipped.empty()) troubles.push_back("is skipped: " + suite.skipped);
  std::ranges::copy_if(suite.other_failures, std::back_inserter(troubles),
                       [&](const std::string& failure) {
                         return std::ranges::count(good.other_failures, failure) == 0;
                       });
  if (suite.table) add_cells(suite, items);
  add_output(suite, troubles, items);
  for (const GoldenVerdict& verdict : good.outputs) {
    if (!verdict.variant.empty() && !verdict.failures().empty())
      items.erase(suite.id + ": " + verdict.variant);
  }
  for (const ClaimResult& claim : suite.claims) {
    const auto before = std::ranges::find(good.claims, claim.id, &ClaimResult::id);
    if (before == good.claims.end() || before->paper == claim.paper) continue;
    items[suite.id + ": " + claim.id] = {
        !claim.error.empty()
            ? "fails: " + one_line(claim.error, 300)
            : fmt::format("goes from '{}' to '{}'", before->verdict(), claim.verdict()),
        0, 0, !claim.error.empty()};
  }
  if (!troubles.empty())
    items[suite.id] = {
        one_line(troubles[0], 300), 0, 0,
        !suite.errors.empty() || (!suite.table && !suite.ensemble && suite.outputs.empty())};
  return items;
}

Items differences(const SuiteResult& good, const SuiteResult& test) {
  Items items = differences_of_part(good, test);
  for (const SuiteResult& part : test.parts) {
    const auto before = std::ranges::find(good.parts, part.id, &SuiteResult::id);
    items.merge(differences_of_part(before != good.parts.end() ? *before : SuiteResult{}, part));
  }
  return items;
}

Strings lines_of(const Items& items) {
  Strings lines;
  for (const auto& [name, item] : items) {
    if (lines.size() < most_shown) lines.push_back(one_line(name, 200) + " " + item.description);
  }
  if (items.size() > most_shown)
    lines.push_back(fmt::format("and {} more", items.size() - most_shown));
  return lines;
}

class SuiteProbe final : public Probe {
 public:
  SuiteProbe(PlanAt plan, RunOptions running, std::string filter)
      : plan_(std::move(plan)), running_(std::move(running)), filter_(std::move(filter)) {
    running_.cache.reset();
  }

  // The good end's values are the baseline, since the user's own may have been accepted since.
  Strings compare_ends(const std::string& good, const std::string& bad) override {
    try {
      run(good, true);
    } catch (const Error& error) {
      std::string_view cause = error.what();
      take(cause, "nothing was accepted: ");
      throw Error("the good end, whose tree has only what git tracks, gives no values: {}", cause);
    }
    good_ = run(good);
    Items noise;
    for (const SuiteResult& suite : good_.suites) noise.merge(differences(suite, suite));
    followed_ = items_at(bad);
    const bool is_named = followed_.contains(filter_) || noise.contains(filter_);
    for (Items* items : {&noise, &followed_})
      std::erase_if(*items, [&](const auto& entry) {
        if (entry.second.is_breakdown && filter_.starts_with(entry.first + ": ")) return false;
        return is_named ? entry.first != filter_ : !contains(entry.first, filter_);
      });
    if (!noise.empty())
      throw Error(
          "two runs of the good end differ, so the tolerance is too tight to bisect by; `reprove "
          "calibrate` measures one: {}",
          lines_of(noise)[0]);
    if (followed_.empty())
      throw Error("nothing{} differs between the two ends by more than its tolerance",
                  filter_.empty() ? "" : " of that name");
    Strings lines = lines_of(followed_);
    if (!left_out_.empty())
      lines.push_back("not followed, as they give no values at the good end: " +
                      one_line(join({left_out_.begin(), left_out_.end()}), 300));
    return lines;
  }

  bool has_changed(const std::string& commit) override { return !changes_at(commit).empty(); }

  Step step_between(const std::string& parent, const std::string& commit) override {
    const Items found = changes_at(commit);
    if (found.empty() || has_changed(parent)) return {"another run of the two gives other values"};
    const auto is_as_at_the_end = [&](const auto& entry) {
      const auto here = found.find(entry.first);
      return here != found.end() &&
             std::abs(here->second.size - entry.second.size) <= entry.second.allowance;
    };
    return {join(lines_of(found), "\n"), true, std::ranges::all_of(followed_, is_as_at_the_end)};
  }

 private:
  Results run(const std::string& commit, bool accepts = false) {
    Plan plan = plan_(commit, baselines_.path());
    std::erase_if(plan.suites, [&](const PlannedSuite& test) {
      return left_out_.contains(as_declared(test).id);
    });
    Runner runner(running_);
    Results results = check(plan, runner);
    if (!accepts) return results;
    const Acceptance accepted = acceptance(plan, results, runner);
    write_revisions(accepted.revisions);
    for (const NotAccepted& test : accepted.left_out) {
      if (!plan.counts_tests && test.status != Status::skipped)
        throw Error("{}: {}", test.id, test.cause);
      left_out_.insert(test.id);
    }
    return results;
  }

  Items items_at(const std::string& commit) {
    const Results results = run(commit);
    Items items;
    for (std::size_t i = 0; i < results.suites.size(); ++i)
      items.merge(differences(good_.suites.at(i), results.suites[i]));
    return items;
  }

  // A run that breaks down says nothing of a value that moves, nor of a breakdown of another kind.
  Items changes_at(const std::string& commit) {
    Items changes;
    std::string obstacle;
    for (auto& [name, item] : items_at(commit)) {
      const auto followed = followed_.find(name);
      const auto first_inside = followed_.lower_bound(name + ": ");
      const bool hides_some =
          first_inside != followed_.end() && first_inside->first.starts_with(name + ": ");
      if (followed != followed_.end() && followed->second.is_like(item)) {
        changes[name] = std::move(item);
      } else if (item.is_breakdown && (followed != followed_.end() || hides_some)) {
        obstacle = one_line(name, 200) + " " + item.description;
      }
    }
    if (changes.empty() && !obstacle.empty()) throw Error("{}", obstacle);
    return changes;
  }

  PlanAt plan_;
  RunOptions running_;
  std::string filter_;
  ScratchFolder baselines_;
  std::set<std::string> left_out_;  ///< the tests that give no values at the good end
  Results good_;
  Items followed_;
};

}  // namespace

std::unique_ptr<Probe> suite_probe(PlanAt plan, RunOptions running, std::string filter) {
  return std::make_unique<SuiteProbe>(std::move(plan), std::move(running), std::move(filter));
}

}  // namespace reprove::bisect
