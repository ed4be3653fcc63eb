#include "reprove/harness/bench/trends.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "reprove/harness/base/median.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/bench/gate.hpp"

namespace reprove::bench {
namespace {

std::vector<Shift> shifts_in(const Trend& trend, const Sensitivity& sensitivity, double own_risk) {
  if (trend.kind == Record::Kind::value)
    return value_shifts(trend.values, sensitivity.absolute, sensitivity.relative);
  const Quantity quantity = trend.kind == Record::Kind::time ? Quantity::time : Quantity::bytes;
  return timing_shifts(trend.values,
                       sensitivity.thresholds.of(quantity, trend.name, median(trend.values)),
                       own_risk);
}

}  // namespace

std::string Trend::commit(std::size_t point) const {
  const Origin& origin = origins[point];
  if (origin.commit.id.empty()) return "the run of " + one_line(origin.date);
  const bool is_hash = origin.commit.id.size() >= 40;
  return one_line(origin.commit.id.substr(0, is_hash ? 10 : 40)) + (origin.dirty ? "+" : "");
}

std::string Trend::range(const Shift& shift) const {
  return commit(shift.last_before) + ".." + commit(shift.first_after);
}

std::string Trend::bisect_command(const Shift& shift) const {
  const std::string& good = origins[shift.last_before].commit.id;
  const std::string& bad = origins[shift.first_after].commit.id;
  if (good.empty() || bad.empty() || good == bad || origins[shift.first_after].dirty ||
      (rerun.empty() && kind == Record::Kind::value))
    return "";
  const auto short_id = [](const std::string& id) {
    return id.size() >= 40 ? id.substr(0, 10) : id;
  };
  const std::string start = shell_words({"reprove", "bisect", short_id(good), short_id(bad)});
  const std::string command =
      start + " " + (rerun.empty() ? "--command 'A PROGRAM THAT RUNS IT'" : shell_words(rerun));
  return folder.empty() ? command
                        : fmt::format("(cd {} && {})", shell_words({"./" + folder}), command);
}

Strings Trend::other_changes(const Shift& shift) const {
  Strings changes;
  for (const auto& [label, field] : {std::pair{"compiler", &Origin::compiler},
                                     {"flags", &Origin::flags},
                                     {"SIMD target", &Origin::simd},
                                     {"CPU", &Origin::cpu}}) {
    if (origins[shift.last_before].*field != origins[shift.first_after].*field)
      changes.emplace_back(label);
  }
  const std::string& tool = origins[shift.last_before].tool;
  if (!tool.empty() && tool != origins[shift.first_after].tool)
    changes.emplace_back("the tool's version");
  return changes;
}

std::vector<Trend> trends(std::vector<Record> records, const Sensitivity& sensitivity) {
  // Commits that git did not know have the times of their runs; the first of those counts.
  std::map<std::string, std::int64_t> first_times;
  for (const Record& record : records) {
    const Commit& commit = record.origin.commit;
    auto& time = first_times.try_emplace(commit.id, commit.time).first->second;
    time = std::min(time, commit.time);
  }
  for (Record& record : records) {
    if (Commit& commit = record.origin.commit; !commit.id.empty())
      commit.time = first_times[commit.id];
  }
  // Clocks can be wrong, so ancestry decides if every record knows its own.
  const bool by_ancestry =
      std::ranges::all_of(records, [](const Record& r) { return r.origin.commit.ancestors > 0; });
  std::ranges::stable_sort(records, {}, [by_ancestry](const Record& r) {
    const Origin& o = r.origin;
    return std::tuple(by_ancestry ? o.commit.ancestors : 0, o.commit.time, o.dirty,
                      std::string_view(o.run));
  });

  std::map<std::tuple<Record::Kind, std::string, std::string>, std::vector<const Record*>> series;
  for (const Record& r : records)
    series[{r.kind, r.kind != Record::Kind::value ? r.origin.machine : "", r.name}].push_back(&r);
  const auto noisy = std::ranges::count_if(
      series, [](const auto& entry) { return std::get<0>(entry.first) != Record::Kind::value; });

  std::vector<Trend> all;
  for (const auto& [key, runs] : series) {
    Trend& trend = all.emplace_back(Trend{runs[0]->kind, runs[0]->name});
    std::map<std::string, std::size_t> points;
    std::vector<std::vector<double>> medians;
    for (const Record* record : runs) {
      const Origin& origin = record->origin;
      const auto [point, is_new] = points.try_emplace(
          origin.dirty || origin.commit.id.empty() ? origin.run : origin.commit.id, medians.size());
      if (is_new) {
        trend.origins.push_back(origin);
        medians.emplace_back();
      }
      if (!record->rerun.empty())
        std::tie(trend.rerun, trend.folder) = std::tie(record->rerun, record->folder);
      medians[point->second].push_back(median(record->values));
    }
    for (const auto& values : medians) trend.values.push_back(median(values));
    trend.shifts = shifts_in(trend, sensitivity, risk / static_cast<double>(noisy));
  }
  std::stable_partition(all.begin(), all.end(),
                        [](const Trend& trend) { return !trend.shifts.empty(); });
  return all;
}

}  // namespace reprove::bench
