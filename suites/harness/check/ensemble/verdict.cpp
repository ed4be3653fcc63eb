#include "reprove/harness/check/ensemble/verdict.hpp"

#include <cmath>

#include "reprove/harness/analysis/permutation.hpp"
#include "reprove/harness/check/ensemble/showing.hpp"

namespace reprove {
namespace {

// What keeps two ensembles from being compared at all.
Strings misfits(const Ensemble& ensemble, const Statistics& stored) {
  if (stored.empty()) return {"the baseline holds no ensemble"};
  if (const std::size_t runs = stored.begin()->second.values.size(); runs != ensemble.runs.size())
    return {fmt::format("the baseline has {}, and the test {}", counted(runs, "run"),
                        ensemble.runs.size())};
  Strings all;
  for (const auto& [statistic, sample] : stored) {
    if (!ensemble.statistics.contains(statistic))
      all.push_back("the runs no longer give the " + statistic.name());
  }
  for (const auto& [statistic, sample] : ensemble.statistics) {
    if (!stored.contains(statistic)) all.push_back("the baseline lacks the " + statistic.name());
  }
  return all;
}

// A few wild runs move no t-statistic, as they widen the spread with the mean.
std::optional<std::size_t> wild_run(const TwoSamples& samples) {
  const double mean = mean_of(samples.before);
  const double reach = 100 * spread_among(samples.before) + samples.allowed;
  const auto wild = std::ranges::find_if(
      samples.after, [&](double value) { return std::abs(value - mean) > reach; });
  return wild != samples.after.end() ? std::optional<std::size_t>(wild - samples.after.begin())
                                     : std::nullopt;
}

std::string in_percent(double share) { return fmt::format("{:.2g}%", 100 * share); }

// Of those that vary, if any does: the others only say what the tolerance says.
std::string sharpness_of(const std::vector<StatisticResult>& all) {
  const auto share = [](const StatisticResult& one) {
    return one.baseline_mean == 0 ? HUGE_VAL : one.smallest_caught / std::abs(one.baseline_mean);
  };
  const StatisticResult sharpest = std::ranges::min(
      all, {}, [&](const StatisticResult& one) { return std::pair(!one.varies, share(one)); });
  if (!sharpest.varies) return "no statistic varies from run to run";
  return fmt::format("it would catch a change of {} in the {}",
                     share(sharpest) < 1 ? in_percent(share(sharpest))
                                         : fmt::format("{:.2g}", sharpest.smallest_caught),
                     sharpest.name);
}

void compare_ensembles(const Ensemble& ensemble, const Statistics& stored, SuiteResult& result) {
  std::vector<TwoSamples> samples;
  for (const auto& [statistic, sample] : ensemble.statistics)
    samples.push_back({stored.at(statistic).values, sample.values, sample.allowed});
  const double rate = ensemble.false_alarm_rate;
  const std::vector<Shift> shifts = shifts_between(samples, rate);
  std::vector<StatisticResult>& all = result.ensemble.value().statistics;
  for (const auto& [statistic, sample] : ensemble.statistics) {
    const TwoSamples& both = samples[all.size()];
    const auto [p_value, smallest_caught] = shifts[all.size()];
    const auto wild = wild_run(both);
    const StatisticResult& found = all.emplace_back(StatisticResult{
        statistic.name(), mean_of(both.before), mean_of(both.after), p_value, smallest_caught,
        spread_among(both.before) > both.allowed, p_value <= rate || wild});
    if (wild) {
      result.other_failures.push_back(
          fmt::format("with {}, the {} is {:.9g}, where the baseline's runs have {:.9g} with a "
                      "spread of {:.2g}",
                      ensemble.runs[*wild], found.name, both.after[*wild], found.baseline_mean,
                      spread_among(both.before)));
    } else if (found.fails) {
      result.other_failures.push_back(fmt::format(
          "the {} has moved by {:+.2g} from {:.6g}, which chance would explain with p = {:.2g}; "
          "the limit is {:.2g}",
          found.name, found.mean - found.baseline_mean, found.baseline_mean, p_value, rate));
    }
  }
  result.ensemble->sharpness = sharpness_of(all);
  result.appendices.push_back(statistics_appendix(*result.ensemble));
  result.figures.push_back(distributions_figure(*result.ensemble, samples));
}

}  // namespace

bool judge_ensemble(const Suite& suite, SuiteResult& result) try {
  const Ensemble& ensemble = suite.ensemble.value();
  result.ensemble = {ensemble.runs.size(), ensemble.false_alarm_rate};
  if (!exists(suite.baseline.value())) return false;
  const Statistics stored = stored_statistics(*suite.baseline);
  const Strings found = misfits(ensemble, stored);
  for (const std::string& misfit : found)
    result.other_failures.push_back(misfit + "; `reprove accept` records this ensemble");
  if (found.empty()) compare_ensembles(ensemble, stored, result);
  return true;
} catch (const Error& error) {
  result.errors.emplace_back(error.what());
  return true;
}

}  // namespace reprove
