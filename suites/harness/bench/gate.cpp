#include "reprove/harness/bench/gate.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/bench/statistics.hpp"

namespace reprove::bench {
namespace {

void judge_by_ratio(double ratio, double threshold, Change& change) {
  change.ratio = ratio;
  change.verdict = ratio > 1 + threshold         ? Verdict::slower
                   : ratio < 1 / (1 + threshold) ? Verdict::faster
                                                 : Verdict::same;
}

// Bonferroni's rule shares the risk among the tests.
void judge_by_test(const Estimate& log_ratio, std::size_t tests, double threshold, Change& change) {
  judge_by_ratio(std::exp(log_ratio.value), threshold, change);
  const double spread = std::exp(log_ratio.half_width(risk / static_cast<double>(tests)));
  const auto [low, high] =
      change.interval.emplace(std::array{change.ratio / spread, change.ratio * spread});
  if (change.verdict == Verdict::same || (low <= 1 && high >= 1))
    change.verdict = high > 1 + threshold ? Verdict::unclear : Verdict::same;
}

Change failure(const std::string& name, const std::string& note) {
  return {name, Verdict::error, note};
}

/// Records the benchmarks that only one side has, and returns the others.
Strings shared_names(const Names& names, Outcome& outcome) {
  const std::set<std::string> first(names[0].begin(), names[0].end());
  const std::set<std::string> second(names[1].begin(), names[1].end());
  Strings shared;
  for (const std::string& name : names[0]) {
    if (second.contains(name)) {
      shared.push_back(name);
    } else {
      outcome.changes.push_back(failure(name, "has vanished"));
    }
  }
  for (const std::string& name : names[1]) {
    if (!first.contains(name))
      outcome.changes.push_back({name, Verdict::added, "has nothing to be compared with"});
  }
  return shared;
}

/// Samples of one quantity on both sides.
struct Samples {
  Change change;
  std::array<std::vector<double>, 2> values;
  int direction = 1;  ///< -1 if more is better

  void summarise() {
    change.before = median(values[0]);
    change.after = median(values[1]);
    change.samples = std::min(values[0].size(), values[1].size());
  }
  [[nodiscard]] bool are_apart() const {
    return std::ranges::min(values[direction > 0 ? 1 : 0]) >
           std::ranges::max(values[direction > 0 ? 0 : 1]);
  }
  [[nodiscard]] double ratio_of_medians() const {
    return std::pow(change.after / change.before, direction);
  }
};

// A rate is nearly always the time's reciprocal, and gets a row only where it says something else.
void add_samples(const Timing& a, const Timing& b, std::vector<Samples>& all) {
  Samples times{{a.name}, {a.seconds, b.seconds}};
  times.summarise();
  all.push_back(times);
  for (const auto& [counter, values] : a.rates) {
    if (!b.rates.contains(counter)) continue;
    Samples rates{
        {.name = a.name + " " + counter, .unit = "/s"}, {values, b.rates.at(counter)}, -1};
    rates.summarise();
    if (std::abs(rates.ratio_of_medians() / times.ratio_of_medians() - 1) > 0.01)
      all.push_back(rates);
  }
}

}  // namespace

std::size_t Outcome::count(Verdict verdict) const {
  return std::ranges::count(changes, verdict, &Change::verdict);
}

int Outcome::exit_status() const {
  if (count(Verdict::error) > 0) return 2;
  return count(Verdict::slower) > 0 ? 1 : 0;
}

Outcome compare(const Timings& before, const Timings& after, double threshold) {
  Outcome outcome{.threshold = threshold};
  Names names;
  std::array<std::map<std::string, const Timing*>, 2> by_name;
  for (const int side : {0, 1}) {
    for (const Timing& timing : (side == 0 ? before : after).benchmarks) {
      names[side].push_back(timing.name);
      by_name[side][timing.name] = &timing;
      if (!timing.error.empty())
        outcome.changes.push_back(
            failure(timing.name, timing.error + (side == 0 ? " (before)" : " (after)")));
    }
  }
  std::vector<Samples> all;
  for (const std::string& name : shared_names(names, outcome)) {
    const Timing& a = *by_name[0][name];
    const Timing& b = *by_name[1][name];
    if (a.error.empty() && b.error.empty()) add_samples(a, b, all);
  }

  std::size_t untested = 0;
  for (Samples& samples : all) {
    if (samples.change.samples < fewest_for_a_test) {
      judge_by_ratio(samples.ratio_of_medians(), threshold + margin_without_a_test, samples.change);
      ++untested;
    } else {
      Estimate change = difference(trimmed_mean(logarithms(samples.values[0])),
                                   trimmed_mean(logarithms(samples.values[1])));
      change.value *= samples.direction;
      judge_by_test(change, all.size(), threshold, samples.change);

      // Few repetitions among many benchmarks leave the test too weak even for a gross slowdown.
      if (samples.change.ratio > 1 + threshold + margin_without_a_test && samples.are_apart())
        samples.change.verdict = Verdict::slower;
    }
    outcome.changes.push_back(samples.change);
  }
  if (untested > 0) {
    outcome.notes.push_back(
        fmt::format("Too few repetitions for a test: {} had under {}, and a wider threshold of "
                    "{:.3g}% was used. Try --benchmark_repetitions=10.",
                    counted(untested, "benchmark"), fewest_for_a_test,
                    100 * (threshold + margin_without_a_test)));
  }
  return outcome;
}

Outcome compare_in_pairs(const Names& names, const Measure& seconds, double threshold,
                         std::size_t most_pairs, unsigned seed) {
  Outcome outcome{.threshold = threshold};
  std::vector<Samples> all;
  for (const std::string& name : shared_names(names, outcome))
    all.push_back({{name, Verdict::unclear}});
  std::vector<std::size_t> looks{most_pairs};
  for (std::size_t pairs = 10; pairs < most_pairs; pairs *= 2) looks.push_back(pairs);

  std::mt19937 random(seed);
  std::vector<Samples*> open;
  for (Samples& samples : all) open.push_back(&samples);
  for (std::size_t pairs = 1; pairs <= most_pairs; ++pairs) {
    // Returns whether the benchmark is settled.
    std::erase_if(open, [&](Samples* samples) {
      Change& change = samples->change;
      const int first = static_cast<int>(random() % 2);
      try {
        for (const int side : {first, 1 - first})
          samples->values[side].push_back(seconds(side, change.name));
      } catch (const Error& error) {
        change = failure(change.name, error.what());
        return true;
      }
      if (std::ranges::count(looks, pairs) == 0) return false;
      std::vector<double> ratios = samples->values[1];
      for (std::size_t i = 0; i < pairs; ++i) ratios[i] /= samples->values[0][i];
      samples->summarise();
      judge_by_test(trimmed_mean(logarithms(ratios)), all.size() * looks.size(), threshold, change);
      const auto [low, high] = change.interval.value_or(std::array{0.0, HUGE_VAL});
      return low > 1 + threshold || high <= 1 + threshold;
    });
  }
  for (const Samples& samples : all) outcome.changes.push_back(samples.change);
  return outcome;
}

Outcome compare_counts(const Names& names, const Measure& instructions, double threshold) {
  Outcome outcome{.threshold = threshold,
                  .notes = {"Instructions show nothing of caches, branch prediction or waiting."}};
  for (const std::string& name : shared_names(names, outcome)) {
    try {
      Change change{.name = name,
                    .unit = "instr",
                    .before = instructions(0, name),
                    .after = instructions(1, name),
                    .samples = 1};
      judge_by_ratio(change.after / change.before, threshold, change);
      outcome.changes.push_back(change);
    } catch (const Error& error) {
      outcome.changes.push_back(failure(name, error.what()));
    }
  }
  return outcome;
}

}  // namespace reprove::bench
