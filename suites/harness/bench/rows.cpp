#include "reprove/harness/bench/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/median.hpp"

namespace reprove::bench {
namespace {

/// If there is nothing to compare.
std::optional<Change> fate_of(const Timing* before, const Timing* after) {
  const std::string& name = (before != nullptr ? before : after)->name;
  if (before != nullptr && after != nullptr && !before->error.empty() && !after->error.empty())
    return Change{name, Verdict::error, after->error + " (on both sides)"};
  if (after != nullptr && !after->error.empty())
    return Change{name, Verdict::error, after->error + " (after)"};
  if (before != nullptr && !before->error.empty())
    return Change{name, Verdict::error, before->error + " (before)"};
  const bool had_time = before != nullptr && !before->skip;
  if (after == nullptr)
    return Change{name, had_time ? Verdict::error : Verdict::skipped, "has vanished"};
  if (after->skip && had_time)
    return Change{name, Verdict::error, "is now skipped: " + *after->skip};
  if (after->skip)
    return Change{name, Verdict::skipped,
                  (before != nullptr ? "on both sides: " : "and new: ") + *after->skip};
  if (!had_time) return Change{name, Verdict::added, "has nothing to be compared with"};
  return std::nullopt;
}

Row row_of(Change change, const std::vector<double>& before, const std::vector<double>& after) {
  Row row{std::move(change), true, {before, after}};
  Change& summary = row.change;
  summary.before = median(before);
  summary.after = median(after);
  summary.samples = std::min(before.size(), after.size());
  summary.ratio = summary.before == summary.after
                      ? 1
                      : std::pow(summary.after / summary.before, row.direction());
  return row;
}

Row time_row(const Timing& before, const Timing& after, std::set<std::string>& notes) {
  std::array times{before.seconds, after.seconds};
  if (before.is_divided_by_threads != after.is_divided_by_threads && after.threads > 1) {
    for (double& seconds : times.at(before.is_divided_by_threads ? 0 : 1)) seconds *= after.threads;
    notes.insert(
        "Before 1.9.0, Google Benchmark divided a time by the number of threads. That is undone on "
        "the older side.");
  }
  Row row = row_of({before.name}, times[0], times[1]);
  row.aggregates = {before.aggregate, after.aggregate};
  const auto count = [](const Timing& side) {
    return side.aggregate ? std::max<std::size_t>(side.aggregate->count, 1) : side.seconds.size();
  };
  row.change.samples = std::min(count(before), count(after));
  return row;
}

std::vector<double> finite_values(const Timing& timing, const std::string& counter) {
  const auto found = timing.counters.find(counter);
  std::vector<double> values =
      found != timing.counters.end() ? found->second : std::vector<double>{};
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  return values;
}

Row counter_row(const std::string& counter, const Timing& before, const Timing& after,
                double time_ratio) {
  Change change{.name = before.name + " " + counter,
                .verdict = Verdict::unjudged,
                .quantity = quantity_of(counter)};
  const std::array values{finite_values(before, counter), finite_values(after, counter)};
  if (values[0].empty() || values[1].empty()) {
    if (!values[1].empty()) change.verdict = Verdict::added;
    change.note = !values[1].empty()  ? "has nothing to be compared with"
                  : values[0].empty() ? "has no value"
                                      : "has vanished";
    return {change};
  }
  Row row = row_of(change, values[0], values[1]);
  const double least = std::min(std::ranges::min(values[0]), std::ranges::min(values[1]));
  if (change.quantity == Quantity::rate && after.threads > 1 && before.library != after.library) {
    row.change.note = "its meaning differs between versions of Google Benchmark";
    row.is_to_be_judged = false;
  }
  if (change.quantity == Quantity::other || least < 0 ||
      (change.quantity == Quantity::rate && least == 0))
    row.is_to_be_judged = false;
  row.is_echo =
      change.quantity == Quantity::rate && std::abs(row.change.ratio / time_ratio - 1) <= 0.01;
  return row;
}

}  // namespace

std::vector<Row> rows_of(const Timing* before, const Timing* after, std::set<std::string>& notes) {
  std::set<std::string> counters;
  for (const Timing* side : {before, after}) {
    if (side == nullptr) continue;
    for (const auto& [counter, values] : side->counters) counters.insert(counter);
  }
  if (const auto fate = fate_of(before, after)) {
    std::vector<Row> rows{{*fate}};
    for (const std::string& counter : counters)
      rows.push_back({{fate->name + " " + counter,
                       fate->verdict == Verdict::added ? Verdict::added : Verdict::unjudged,
                       "has nothing to be compared with"}});
    return rows;
  }
  std::vector<Row> rows{time_row(*before, *after, notes)};
  for (const std::string& counter : counters)
    rows.push_back(counter_row(counter, *before, *after, rows[0].change.ratio));
  for (Row& row : rows) {
    row.is_one_process = before->is_one_process || after->is_one_process;
    row.change.benchmark = before->name;
  }
  return rows;
}

}  // namespace reprove::bench
