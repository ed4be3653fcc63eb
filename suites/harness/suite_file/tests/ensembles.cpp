#include "reprove/harness/suite_file/tests/ensembles.hpp"

#include <cmath>

#include "reprove/harness/analysis/permutation.hpp"
#include "reprove/harness/check/ensemble/reduction.hpp"
#include "reprove/harness/check/shared_names.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {
namespace {

struct ReducedRun : Reduction {
  std::vector<Claim> claims;
  Strings origin;
};

// By Bonferroni's inequality, the shares add up to the rate of the whole check.
double share_of_rate(const EnsembleDescription& described, std::size_t ensembles) {
  const double share =
      described.false_alarms / static_cast<double>(std::max<std::size_t>(ensembles, 1));
  const std::string rate =
      fmt::format("a false-alarm rate of {:g}%{}", 100 * described.false_alarms,
                  ensembles > 1 ? fmt::format(" for {} ensembles together", ensembles) : "");
  if (share < lowest_false_alarm_rate)
    throw described.error(
        fmt::format("{} leaves each less than the limit of {:g}", rate, lowest_false_alarm_rate));
  if (described.runs < fewest_runs(share))
    throw described.error(fmt::format("at {}, {} could never fail; it takes at least {}", rate,
                                      counted(described.runs, "run"), fewest_runs(share)));
  return share;
}

void require_no_golden_file(const TableDescription& test) {
  for (const std::vector<Node>* layers : {&test.outputs, &test.for_output}) {
    for (const Node& rules : *layers) {
      for (const Node& key : rules.children) {
        if (key.key == "baseline" || key.key == "published")
          throw key.error(fmt::format("'{}' does not go with 'ensemble'", key.key));
      }
    }
  }
}

Recipe<ReducedRun> reduced_sweep(const Suite& sweep) {
  const TableSpec& spec = sweep.table.value();
  std::vector<Recipe<double>> cells;
  std::vector<std::pair<std::string, Tolerance>> judged;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const Cell& cell = spec.cells[i];
    const std::size_t column = i % spec.shape.columns.size();
    if (!cell.recipe || cell.is_blank || !spec.baseline_judges(column)) continue;
    cells.push_back(*cell.recipe);
    judged.emplace_back(
        spec.shape.cell_name(i),
        cell.baseline_tolerance.value_or(spec.baseline_tolerance.of(spec.shape.columns[column])));
  }
  // Its claims and recorded cells may rest on runs of their own.
  Recipe<std::vector<double>> values = gather(std::move(cells));
  std::ranges::move(main_jobs_of(sweep), std::back_inserter(values.jobs));
  return then(std::move(values), [judged, run = ReducedRun{{}, sweep.claims, sweep.origin}](
                                     const std::vector<double>& found) {
    ReducedRun own = run;
    for (std::size_t i = 0; i < found.size(); ++i) {
      const auto& [name, tolerance] = judged[i];
      if (!std::isfinite(found[i])) throw Error("{}: the value is {}", name, found[i]);
      own.statistics[{"", name, "value"}] = {{found[i]},
                                             for_lone_numbers(tolerance).allowance(found[i])};
    }
    return own;
  });
}

ReducedRun reduced_outputs(const EnsembleDescription& described, const Suite& test) {
  ReducedRun run{{.shared_names = test.test.shared_names}, {}, test.origin};
  const auto require_sound = [](const Suite& suite) {
    for (const std::string& error : suite.errors) throw SuiteMistake("{}", error);
    for (const std::string& fault : suite.faults) throw Error("{}", fault);
  };
  require_sound(test);
  for (const Suite& part : test.judged_parts()) {
    require_sound(part);
    if (part.table) reduce(*part.table, &part == &test ? "" : part.title, described.after, run);
    run.claims.insert(run.claims.end(), part.claims.begin(), part.claims.end());
  }
  if (run.statistics.empty()) throw Error("no output has a number");
  if (described.after && !run.has_window_key)
    throw described.error(
        fmt::format("no output has a '{}' to tell the window by", one_line(described.after->key)));
  return run;
}

Recipe<ReducedRun> reduced(const EnsembleDescription& described, const PlannedSuite& member,
                           const std::string& label) {
  const auto* pending = std::get_if<PendingSuite>(&member);
  const Recipe<ReducedRun> run =
      pending != nullptr ? then(pending->whole, std::bind_front(reduced_outputs, described))
                         : reduced_sweep(std::get<Suite>(member));
  return {run.jobs, [label, derive = run.derive](const Outputs& outputs) {
            try {
              return derive(outputs);
            } catch (const SuiteMistake&) {
              throw;
            } catch (const PastLimit&) {
              throw;
            } catch (const Error& error) {
              throw Error("with {}: {}", label, error.what());
            }
          }};
}

Suite with_members(Suite test, Ensemble ensemble, const std::vector<ReducedRun>& runs) {
  for (std::size_t i = 0; i < runs.size(); ++i) {
    for (const auto& [statistic, own] : runs[i].statistics) {
      StatisticValues& sample = ensemble.statistics[statistic];
      sample.values.push_back(own.values.at(0));
      sample.allowed = i == 0 ? own.allowed : std::min(sample.allowed, own.allowed);
    }
    for (Claim claim : runs[i].claims) {
      claim.id += ", with " + ensemble.runs[i];
      test.claims.push_back(std::move(claim));
    }
    add_shared_names(runs[i].shared_names, test.test.shared_names);
  }
  if (ensemble.statistics.size() > most_statistics)
    throw PastLimit("its runs give {} statistics, and the limit is {}", ensemble.statistics.size(),
                    most_statistics);
  for (const auto& [statistic, sample] : ensemble.statistics) {
    if (sample.values.size() < runs.size())
      throw Error(
          "only {} of the {} runs give the {}; if that is as it should be, leave it out with "
          "`skip`, `keep` or `ignore`",
          sample.values.size(), runs.size(), statistic.name());
  }
  test.origin = runs.at(0).origin;
  test.ensemble = std::move(ensemble);
  return test;
}

SharedNames names_in_ensemble(const Path& baseline, const TableDescription& test) try {
  Strings series;
  Strings outputs;
  for (const auto& [statistic, sample] : stored_statistics(baseline)) {
    series.push_back(statistic.series);
    outputs.push_back(statistic.output);
  }
  SharedNames all;
  for (const SharedName& column : column_names_in(test))
    all[column] = !columns_fitting(series, column.name).empty();
  for (const Node& rules : test.for_output)
    all[{"output", rules.key, rules.place}] = !columns_fitting(outputs, rules.key).empty();
  return all;
} catch (const Error&) {
  return {};  // its own test reports that
}

}  // namespace

PlannedSuite ensemble_suite(const TableDescription& test, Suite heading, const Setup& setup,
                            const Ties& ties, const MemberMaker& member) {
  const EnsembleDescription& described = test.ensemble.value();
  require_no_golden_file(test);
  Ensemble ensemble{.false_alarm_rate = share_of_rate(described, setup.shared->ensembles)};
  const std::string varied = described.vary ? described.vary->value : "run";
  Setup own = setup;
  own.substitute = setup.own_baselines.native() + " of no run";  // a single run has no baseline
  own.is_one_of_many = true;
  std::vector<Recipe<ReducedRun>> runs;
  for (std::size_t run = 1; run <= described.runs; ++run) {
    Ties own_ties = ties;
    if (described.vary) {
      own.variables[varied] = std::to_string(run);
    } else {
      own_ties.identity += fmt::format("\n{} of {}", run, heading.title);
    }
    ensemble.runs.push_back(fmt::format("{} = {}", varied, run));
    runs.push_back(reduced(described, member(own, own_ties), ensemble.runs.back()));
  }
  if (runs[0].jobs.at(0).key() == runs[1].jobs.at(0).key())
    throw described.error(fmt::format(
        "nothing uses {{{}}}. For a program that seeds itself, leave out 'vary'", varied));

  heading.baseline = setup.substitute.value_or(setup.own_baselines).native() + ".csv";
  heading.golden_stamps[*heading.baseline] = stamp_of(*heading.baseline);
  heading.needs_evidence = false;
  heading.is_ensemble = true;
  return PendingSuite{
      heading, then(gather(std::move(runs)), std::bind_front(with_members, heading, ensemble)),
      std::bind_front(names_in_ensemble, *heading.baseline, test)};
}

}  // namespace reprove::suite_file
