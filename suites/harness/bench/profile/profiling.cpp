#include "reprove/harness/bench/profile/profiling.hpp"

#include <chrono>
#include <cmath>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/bench/profile/callgrind.hpp"
#include "reprove/harness/bench/profile/difference.hpp"
#include "reprove/harness/bench/profile/perf.hpp"

namespace reprove::bench {
namespace {

constexpr std::size_t fewest_rounds = 5;
constexpr std::size_t most_rounds = 40;
constexpr double enough_samples = 10'000;
constexpr std::chrono::minutes patience(5);

// Until the growth is known well enough that no large function takes the blame for its noise.
Rounds sampled_rounds(const Programs& programs, const std::string& name, double busy,
                      double expected) {
  const auto start = std::chrono::steady_clock::now();
  Rounds rounds;
  double samples = 0;
  for (std::size_t round = 1; round <= most_rounds; ++round) {
    for (const std::size_t side : {round % 2, 1 - round % 2}) {
      rounds.at(side).push_back(sampled_profile(programs.at(side), name, busy));
      if (rounds.at(side).back().samples == 0) throw Error("it works too briefly for perf to see");
    }
    samples += rounds[0].back().samples;
    if (round < fewest_rounds) continue;
    const bool is_settled = samples >= enough_samples &&
                            std::sqrt(growth_of(rounds).variance) < std::log1p(expected) / 8;
    if (is_settled || std::chrono::steady_clock::now() - start > patience) break;
  }
  return rounds;
}

double processor_seconds(BenchmarkProgram program, const std::string& name) {
  program.clock = Clock::cpu;
  const Timing timing = program.sample(name, 3, 0.02);
  if (!timing.was_measured()) throw Error("it {}", timing.skip.value_or(timing.error));
  return timing.seconds[0];
}

std::string as_the_user_knows_it(const Path& file, const Path& folder) {
  const std::string near = file.lexically_relative(weakly_canonical(absolute(folder / ".")));
  return !near.empty() && near.size() < file.native().size() ? near : file.string();
}

Blame blame_for(const Change& change, const Programs& programs, Profiler profiler) {
  const bool is_counted = profiler == Profiler::callgrind;
  Blame blame{std::string(profiler_names.at(static_cast<std::size_t>(profiler))),
              is_counted ? Quantity::instructions : Quantity::time};
  try {
    const std::string& name = change.benchmark;
    const double busy =
        change.quantity == Quantity::time ? processor_seconds(programs[0], name) : change.before;
    // A program that mostly waits must add much to its work to add a little to its time. But a
    // busy machine also stretches that time, and makes its ratio uncertain.
    constexpr double most_stretch = 3;
    const double ratio = change.interval
                             ? std::sqrt(change.ratio * std::max(1.0, (*change.interval)[0]))
                             : change.ratio;
    const double expected = (ratio - 1) * std::max(1.0, change.before / busy / most_stretch);
    lay_blame(is_counted ? Rounds{{{counted_profile(programs[0], name)},
                                   {counted_profile(programs[1], name)}}}
                         : sampled_rounds(programs, name, busy, expected),
              expected, blame);
  } catch (const Error& error) {
    blame.doubt = "It could not be profiled: " + one_line(error.what(), 400);
  }
  for (Suspect& one : blame.suspects) one.file = as_the_user_knows_it(one.file, programs[1].folder);
  return blame;
}

}  // namespace

Profiler usable_profiler(std::optional<Profiler> asked) {
  Strings obstacles;
  for (const Profiler one : {Profiler::perf, Profiler::callgrind}) {
    if (asked.value_or(one) != one) continue;
    obstacles.push_back(one == Profiler::perf ? obstacle_to_perf() : obstacle_to_callgrind());
    if (obstacles.back().empty()) return one;
  }
  throw Error("{}", join(obstacles, ", and "));
}

void explain_slowdowns(const Programs& programs, Profiler profiler, std::FILE* progress,
                       Outcome& outcome) {
  for (Change& change : outcome.changes) {
    if (change.verdict != Verdict::slower || change.quantity == Quantity::rate) continue;
    if (progress != nullptr) fmt::print(progress, "reprove: profiling {}\n", one_line(change.name));
    change.blame = blame_for(change, programs, profiler);
  }
}

}  // namespace reprove::bench
