#include "reprove/harness/check/ensemble/showing.hpp"

#include <numeric>

namespace reprove {
namespace {

Series distribution(const char* label, std::vector<double> values) {
  std::ranges::sort(values);
  Series steps{.label = label};
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (const std::size_t below : {i, i + 1}) steps.add(static_cast<double>(below), values[i]);
  }
  return steps;
}

}  // namespace

Appendix statistics_appendix(const EnsembleResult& ensemble) {
  Appendix appendix{
      .id = "statistics",
      .title = "The statistics against the baseline's",
      .caption = fmt::format(
          "Each is the mean over {}. One fails if its p-value, which allows for all the others, is "
          "at most {:.2g}. The smallest change is that which would be caught about 19 times in 20.",
          counted(ensemble.runs, "run"), ensemble.false_alarm_rate),
      .table = {.shape = {.row_keys = {"statistic"},
                          .columns = {"baseline", "result", "p-value", "smallest change"}}}};
  for (const StatisticResult& one : ensemble.statistics) {
    appendix.table.shape.rows.push_back({one.name});
    for (const double value : {one.baseline_mean, one.mean, one.p_value, one.smallest_caught})
      appendix.table.cells.push_back({.computed = value, .paper = PaperVerdict::unpublished});
  }
  return appendix;
}

Figure distributions_figure(const EnsembleResult& ensemble,
                            const std::vector<TwoSamples>& samples) {
  constexpr std::size_t most_panels = 2;
  const std::vector<StatisticResult>& all = ensemble.statistics;
  std::vector<std::size_t> order(all.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t i) { return !all[i].fails && !all[i].varies; });
  std::ranges::stable_sort(order, {},
                           [&](std::size_t i) { return std::pair(!all[i].fails, all[i].p_value); });
  order.resize(std::min(order.size(), most_panels));
  Figure figure{.id = "distributions",
                .title = "The distributions of both ensembles",
                .caption = "These statistics differ most. Each step is one run.",
                .shows_failure = std::ranges::any_of(all, &StatisticResult::fails)};
  for (const std::size_t i : order)
    figure.panels.push_back(
        {fmt::format("p = {:.2g}", all[i].p_value),
         {"runs, in ascending order"},
         {all[i].name},
         {distribution("baseline", samples[i].before), distribution("result", samples[i].after)}});
  return figure;
}

}  // namespace reprove
