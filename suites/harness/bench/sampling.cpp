#include "reprove/harness/bench/sampling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "reprove/harness/bench/profile/callgrind.hpp"
#include "reprove/harness/run/progress.hpp"

namespace reprove::bench {
namespace {

/// Shows how far the samples that are sure to be needed have come.
Measure with_progress(const Measure& measure, std::size_t planned, std::FILE* stream) {
  return [=, taken = std::size_t{0},
          progress = std::make_shared<Progress>(stream, planned, static_cast<double>(planned))](
             int side, const std::string& name) mutable {
    if (taken++ == planned) {
      progress.reset();
      if (stream != nullptr)
        fmt::print(stream, "reprove: taking more pairs where the verdict is unclear\n");
    }
    if (progress) progress->advance(1, true);
    return measure(side, name);
  };
}

struct Repetitions {
  int count = 3;
  double seconds = 0.02;
};

// The best of several short repetitions slips between the scheduler's interruptions, which no long
// one does. Each still needs a dozen iterations, or its cold start would show.
Repetitions repetitions_for(double iteration) {
  const double seconds = std::max(0.003, 12 * iteration);
  return seconds < Repetitions().seconds ? Repetitions{5, seconds} : Repetitions{};
}

Outcome time_in_pairs(const Programs& programs, const Names& names, const Sampling& sampling) {
  std::map<std::string, Repetitions> chosen;  // the same for both sides
  const Measure sample = [&](int side, const std::string& name) {
    const BenchmarkProgram& program = programs.at(side);
    if (sampling.min_time || !program.commands.empty())
      return program.sample(name, Repetitions().count, sampling.min_time.value_or(0));
    if (!chosen.contains(name)) {
      Timing pilot = program.sample(name, 1, 0.001);
      if (!pilot.was_measured()) return pilot;
      chosen[name] = repetitions_for(pilot.seconds[0]);
    }
    return program.sample(name, chosen[name].count, chosen[name].seconds);
  };
  return sample_in_pairs(names, sample, sampling);
}

Outcome count_instructions(const Programs& programs, const Names& names, const Sampling& sampling) {
  const Measure count = [&](int side, const std::string& name) {
    return instructions_of(programs.at(side), name);
  };
  return compare_counts(
      names, with_progress(count, 2 * (names[0].size() + names[1].size()), sampling.progress),
      sampling.thresholds);
}

}  // namespace

Outcome sample_in_pairs(const Names& names, const Measure& sample, const Sampling& sampling) {
  return compare_in_pairs(names, with_progress(sample, 20 * names[0].size(), sampling.progress),
                          sampling.thresholds,
                          {sampling.most_pairs, std::random_device()(), sampling.only_row});
}

Outcome compare_programs(const Programs& programs, const Names& names, const Sampling& sampling) {
  return (sampling.counts_instructions ? count_instructions : time_in_pairs)(programs, names,
                                                                             sampling);
}

}  // namespace reprove::bench
