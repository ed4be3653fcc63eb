#include "reprove/harness/bench/gate.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/median.hpp"
#include "reprove/harness/bench/rows.hpp"
#include "reprove/harness/bench/statistics.hpp"

namespace reprove::bench {
namespace {

using Notes = std::set<std::string>;

void judge_by_ratio(double threshold, Change& change) {
  const bool is_memory = change.quantity == Quantity::bytes;
  change.verdict = Verdict::same;
  if (change.ratio > 1 + threshold) change.verdict = is_memory ? Verdict::larger : Verdict::slower;
  if (change.ratio < 1 / (1 + threshold))
    change.verdict = is_memory ? Verdict::smaller : Verdict::faster;
}

// Bonferroni's rule shares the risk among the tests.
void judge_by_test(const Estimate& log_ratio, std::size_t tests, double threshold, Row& row) {
  Change& change = row.change;
  change.ratio = std::exp(row.direction() * log_ratio.value);
  judge_by_ratio(threshold, change);
  const double spread = std::exp(std::hypot(log_ratio.half_width(risk / static_cast<double>(tests)),
                                            row.is_one_process ? between_processes : 0));
  const auto [low, high] =
      change.interval.emplace(std::array{change.ratio / spread, change.ratio * spread});
  if (change.verdict == Verdict::same || (low <= 1 && high >= 1))
    change.verdict = high > 1 + threshold ? Verdict::unclear : Verdict::same;
}

// A pass needs an estimate within the threshold, and medians that do not tell another story.
void withhold_pass(double threshold, Row& row) {
  Change& change = row.change;
  const double by_medians = std::pow(change.after / change.before, row.direction());
  const bool is_past =
      change.ratio > 1 + threshold || by_medians > 1 + threshold + margin_without_a_test;
  if (change.fails() || !is_past || row.is_echo) return;
  change.verdict = Verdict::undecided;
  double needed = fewest_for_a_test;
  if (change.interval) {  // its width goes as the root of the count
    const double fixed = row.is_one_process ? between_processes * between_processes : 0;
    const double width = std::pow(std::log((*change.interval)[1] / change.ratio), 2) - fixed;
    const double room = std::pow(std::log(std::max(change.ratio, 1 + threshold)), 2) - fixed;
    needed =
        static_cast<double>(change.samples) * std::clamp(width / std::max(room, 1e-9), 1.5, 1e4);
  }
  change.note = fmt::format(
      "is past the threshold, but may be noise; about {:.0f} samples of each side would decide",
      std::ceil(needed));
}

bool has_logarithms(const Row& row) {
  return std::ranges::min(row.values[0]) > 0 && std::ranges::min(row.values[1]) > 0;
}

bool are_apart(const Row& row) {
  const bool is_cost = row.direction() > 0;
  return std::ranges::min(row.values[is_cost ? 1 : 0]) >
         std::ranges::max(row.values[is_cost ? 0 : 1]);
}

Estimate log_mean(const Row& row, std::size_t side) {
  const std::optional<Aggregate>& aggregate = row.aggregates.at(side);
  if (!aggregate) return trimmed_mean(logarithms(row.values.at(side)));
  const auto count = static_cast<double>(aggregate->count);
  return {std::log(row.values.at(side)[0]), std::pow(aggregate->relative_deviation, 2) / count,
          count - 1};
}

/// Returns whether it lacked the samples for a test, and needed one.
bool judge_separate_runs(std::size_t tests, double threshold, Row& row) {
  Change& change = row.change;
  const double gross = threshold + margin_without_a_test;
  if (change.samples >= fewest_for_a_test && has_logarithms(row)) {
    judge_by_test(difference(log_mean(row, 0), log_mean(row, 1)), tests, threshold, row);
    // Few repetitions among many benchmarks leave the test too weak even for a gross slowdown.
    if (change.ratio > 1 + gross && are_apart(row)) judge_by_ratio(threshold, change);
    return false;
  }
  const bool is_steady = change.quantity == Quantity::bytes;
  judge_by_ratio(is_steady ? threshold : gross, change);
  if (change.verdict == Verdict::same && change.ratio > 1 + threshold)
    change.verdict = Verdict::unclear;
  return !is_steady;
}

/// Those of the first side, and then those that only the second has.
Strings all_of(const Names& names) {
  Strings all = names[0];
  const std::set<std::string> first(all.begin(), all.end());
  std::ranges::copy_if(names[1], std::back_inserter(all),
                       [&](const auto& name) { return !first.contains(name); });
  return all;
}

Outcome outcome_of(std::vector<Row> rows, Thresholds thresholds, const Notes& notes) {
  Outcome outcome{{}, thresholds, {notes.begin(), notes.end()}};
  for (Row& row : rows) {
    if (row.is_to_be_judged) withhold_pass(thresholds.of(row.change), row);
    outcome.changes.push_back(row.change);
  }
  return outcome;
}

// Between them lies a program's banner.
std::string first_and_last_line(std::string_view text) {
  const std::size_t first = text.find('\n');
  if (first == std::string_view::npos) return std::string(text);
  return fmt::format("{} {}", text.substr(0, first),
                     one_line(text.substr(text.rfind('\n') + 1), 200));
}

/// One benchmark, as it is sampled.
class Sampled {
 public:
  Sampled(const std::string& name, const Names& names) : name_(name) {
    for (const std::size_t side : {0, 1}) {
      if (std::ranges::count(names.at(side), name) > 0) sides_.at(side).emplace(Timing{name});
    }
  }

  /// One that only a single side has is run too, to see whether it fails or is skipped.
  void take_pair(const Measure& sample, int first) {
    for (const int side : {first, 1 - first}) {
      try {
        if (sides_.at(side)) sides_.at(side)->add_run(sample(side, name_));
      } catch (const Error& error) {
        sides_.at(side)->error = first_and_last_line(error.what());
      }
    }
  }

  [[nodiscard]] bool can_go_on() const {
    return std::ranges::all_of(sides_,
                               [](const auto& side) { return side && side->was_measured(); });
  }

  [[nodiscard]] std::vector<Row> rows(Notes& notes) const {
    return rows_of(sides_[0] ? &*sides_[0] : nullptr, sides_[1] ? &*sides_[1] : nullptr, notes);
  }

 private:
  std::string name_;
  std::array<std::optional<Timing>, 2> sides_;
};

/// Returns whether more pairs could change its verdict.
bool judge_pairs(std::size_t tests, double threshold, Row& row) {
  const auto& [before, after] = row.values;
  if (before.size() != after.size() || before.size() < fewest_for_a_test || !has_logarithms(row))
    return judge_separate_runs(tests, threshold, row);
  std::vector<double> ratios = after;
  for (std::size_t i = 0; i < ratios.size(); ++i) ratios[i] /= before[i];
  row.change.after = row.change.before * median(ratios);  // its own median would show the drift
  judge_by_test(trimmed_mean(logarithms(ratios)), tests, threshold, row);
  const auto [low, high] = row.change.interval.value();
  return low <= 1 + threshold && high > 1 + threshold;
}

// Two counts say little of a scatter, so the verdict must stand if it is five times as wide.
void judge_count(double threshold, Row& row) {
  Change& change = row.change;
  judge_by_ratio(threshold, change);
  double scatter = 0;
  for (const std::vector<double>& counts : row.values)
    scatter = std::max(scatter, std::log(std::ranges::max(counts) / std::ranges::min(counts)));
  const double margin = std::abs(std::log(change.ratio / (1 + threshold)));
  if (change.quantity != Quantity::instructions || 5 * scatter <= margin) return;
  change.verdict = Verdict::undecided;
  change.note = fmt::format(
      "two counts of one side differ by {:.2g}%, as they do if threads spin or input is random",
      100 * scatter);
  row.is_to_be_judged = false;
}

}  // namespace

std::size_t Outcome::count(Verdict verdict) const {
  return std::ranges::count(changes, verdict, &Change::verdict);
}

int Outcome::exit_status() const {
  if (count(Verdict::error) > 0 || count(Verdict::skipped) == changes.size()) return 2;
  return std::ranges::any_of(changes, &Change::fails) ? 1 : count(Verdict::undecided) > 0 ? 2 : 0;
}

Outcome compare(const Timings& before, const Timings& after, Thresholds thresholds) {
  Names names;
  std::array<std::map<std::string, const Timing*>, 2> by_name;
  Notes notes;
  for (const int side : {0, 1}) {
    const Timings& timings = side == 0 ? before : after;
    notes.insert(timings.notes.begin(), timings.notes.end());
    for (const Timing& timing : timings.benchmarks) {
      names[side].push_back(timing.name);
      by_name[side][timing.name] = &timing;
    }
  }
  std::vector<Row> rows;
  for (const std::string& name : all_of(names))
    std::ranges::move(rows_of(by_name[0][name], by_name[1][name], notes), std::back_inserter(rows));

  const auto is_a_test = [](const Row& row) { return row.is_to_be_judged && !row.is_echo; };
  const std::size_t tests = std::ranges::count_if(rows, is_a_test);
  std::size_t untested = 0;
  for (Row& row : rows) {
    if (row.is_to_be_judged && judge_separate_runs(tests, thresholds.of(row.change), row))
      untested += row.change.quantity == Quantity::time ? 1 : 0;
    if (row.change.interval && row.is_one_process)
      notes.insert(
          fmt::format("Repetitions in one process cannot show how processes differ, so each "
                      "interval allows {}% for that.",
                      100 * between_processes));
  }
  if (untested > 0) {
    notes.insert(fmt::format(
        "Too few repetitions for a test: {} had under {}, and a wider threshold of {:.3g}% was "
        "used. {}",
        counted(untested, "benchmark"), fewest_for_a_test,
        100 * (thresholds.time + margin_without_a_test),
        before.tool == google_benchmark
            ? "Try --benchmark_repetitions=10."
            : "Rounds in one process count as one run; give a folder of runs for each side."));
  }
  return outcome_of(rows, thresholds, notes);
}

Outcome compare_recorded(Timings before, Timings after, Thresholds thresholds,
                         bool is_one_machine) {
  if (before.tool != after.tool)
    throw Error("not comparable: one is from {}, and the other from {}", before.tool, after.tool);
  if (const auto machines = difference(before.machine, after.machine); machines && !is_one_machine)
    throw Error(
        "not comparable: the runs are from different machines ({}). Use `reprove bench diff`, or "
        "--same-machine if they are one",
        *machines);

  // hyperfine names a result by its command, such as ./old and ./new.
  std::string& name = after.benchmarks[0].name;
  if (after.tool == hyperfine && before.benchmarks.size() + after.benchmarks.size() == 2 &&
      name != before.benchmarks[0].name)
    name = before.benchmarks[0].name += " -> " + name;

  Outcome outcome = compare(before, after, thresholds);
  if (!after.machine.is_known())
    outcome.notes.emplace_back("The files do not say whether they are from one machine.");
  for (const char* key : {"compiler", "flags", "simd", "library_version"}) {
    if (before.context[key] != after.context[key])
      outcome.notes.push_back(fmt::format("The runs differ in {}: '{}' and '{}'.", key,
                                          before.context[key], after.context[key]));
  }
  return outcome;
}

Outcome compare_in_pairs(const Names& names, const Measure& sample, Thresholds thresholds,
                         const Pairing& pairing) {
  std::vector<Sampled> all;
  for (const std::string& name : all_of(names)) all.emplace_back(name, names);
  std::set<std::size_t> looks{pairing.most_pairs};
  for (std::size_t pairs = 10; pairs < pairing.most_pairs; pairs *= 2) looks.insert(pairs);

  std::mt19937 random(pairing.seed);
  Notes notes;
  std::vector<std::vector<Row>> rows(all.size());
  std::vector<bool> is_open(all.size(), true);
  for (std::size_t pairs = 1; pairs <= pairing.most_pairs; ++pairs) {
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!is_open[i]) continue;
      all[i].take_pair(sample, static_cast<int>(random() % 2));
      if (all[i].can_go_on() && !looks.contains(pairs)) continue;
      rows[i] = all[i].rows(notes);
      is_open[i] = false;
      const auto is_a_test = [](const Row& row) {
        return row.is_to_be_judged && row.change.quantity != Quantity::rate;
      };
      const std::size_t tests =
          all.size() * looks.size() * std::ranges::count_if(rows[i], is_a_test);
      for (Row& row : rows[i]) {
        if (!row.is_to_be_judged || !judge_pairs(tests, thresholds.of(row.change), row)) continue;
        if (pairing.only_row.empty() ? is_a_test(row) : row.change.name == pairing.only_row)
          is_open[i] = true;
      }
    }
  }
  std::vector<Row> joined;
  for (std::vector<Row>& some : rows) std::ranges::move(some, std::back_inserter(joined));
  return outcome_of(joined, thresholds, notes);
}

Outcome compare_counts(const Names& names, const Measure& instructions, Thresholds thresholds) {
  Notes notes{
      "Instructions show nothing of caches, branch prediction, slow operations such as division, "
      "waiting, work in parallel, or work in the kernel or on a GPU."};
  std::vector<Row> rows;
  for (const std::string& name : all_of(names)) {
    Sampled sampled(name, names);
    sampled.take_pair(instructions, 0);
    if (sampled.can_go_on()) sampled.take_pair(instructions, 1);
    for (Row& row : sampled.rows(notes)) {
      Change& change = rows.emplace_back(std::move(row)).change;
      if (!rows.back().is_to_be_judged) continue;
      if (change.quantity == Quantity::time) change.quantity = Quantity::instructions;
      if (change.quantity != Quantity::rate) {
        judge_count(thresholds.of(change), rows.back());
      } else {
        change.note = "was measured under valgrind";
        rows.back().is_to_be_judged = false;
      }
    }
  }
  return outcome_of(rows, thresholds, notes);
}

}  // namespace reprove::bench
