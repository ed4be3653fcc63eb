#include "reprove/harness/bench/profile/difference.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/base/median.hpp"

namespace reprove::bench {
namespace {

constexpr double least_share = 0.02;
constexpr double narrowest_flame = 0.004;

template <class Key, class Value>
Value at_or_none(const std::map<Key, Value>& map, const Key& key) {
  const auto found = map.find(key);
  return found == map.end() ? Value{} : found->second;
}

// A machine's speed drifts from run to run, but the shares within a run hardly do.
Profile mean_of(const std::vector<Profile>& runs, double total) {
  Profile mean;
  for (const Profile& run : runs)
    mean.add(run, total / run.total / static_cast<double>(runs.size()));
  return mean;
}

// Of a function's mean share: as the runs scatter, but no less than so few samples would.
double variance_of_share(const std::string& function, const std::vector<Profile>& runs,
                         const Profile& mean) {
  if (mean.samples == 0) return 0;
  const double share = at_or_none(mean.functions, function).cost / mean.total;
  double squares = 0;
  for (const Profile& run : runs)
    squares += std::pow(at_or_none(run.functions, function).cost / run.total - share, 2);
  const auto count = static_cast<double>(runs.size());
  return std::max(squares / count / (count - 1), share * (1 - share) / mean.samples);
}

/// The name that has more than half of what was added, if any has.
std::string most_grown(const std::map<std::string, double>& before,
                       const std::map<std::string, double>& after, double added) {
  for (const auto& [name, cost] : after) {
    if (cost - at_or_none(before, name) > added / 2) return name;
  }
  return "";
}

/// A line keeps its text when an edit above it changes its number.
class SourceLines {
 public:
  std::string text_at(const Place& place) {
    const auto [lines, is_new] = files_.try_emplace(place.file);
    if (std::error_code absent; is_new && std::filesystem::is_regular_file(place.file, absent)) {
      const std::string source = read_file(place.file);
      for (std::string_view rest = source; !rest.empty();)
        lines->second.emplace_back(trim(take_line(rest)));
    }
    const bool is_there = place.line > 0 && place.line <= std::ssize(lines->second);
    return is_there ? lines->second[place.line - 1] : std::to_string(place.line);
  }

 private:
  std::map<std::string, Strings> files_;
};

Place most_grown_line(const FunctionCost& before, const FunctionCost& after, SourceLines& source) {
  std::map<std::string, double> added;
  for (const auto& [place, cost] : before.places) added[source.text_at(place)] -= cost;
  for (const auto& [place, cost] : after.places) added[source.text_at(place)] += cost;
  Place best;
  std::pair most(-HUGE_VAL, 0.0);
  for (const auto& [place, cost] : after.places) {
    const std::pair its(added[source.text_at(place)], cost);
    if (place.line > 0 && its > most) std::tie(best, most) = std::pair(place, its);
  }
  return best;
}

std::vector<Flame> flames_of(const std::array<Profile, 2>& sides) {
  std::map<Strings, std::array<double, 2>> within;  // in the order of a walk through the tree
  for (const std::size_t side : {0, 1}) {
    for (const auto& [stack, cost] : sides.at(side).stacks) {
      for (auto end = stack.begin(); end != stack.end(); ++end)
        within[{stack.begin(), end + 1}].at(side) += cost;
    }
  }
  std::vector<Flame> flames;
  for (const auto& [stack, costs] : within) {
    if (costs[1] >= narrowest_flame * sides[1].total)
      flames.push_back({stack.size() - 1, stack.back(), costs[0], costs[1]});
  }
  return flames;
}

std::vector<Suspect> suspects_of(const Rounds& rounds, const std::array<Profile, 2>& sides,
                                 const Estimate& growth) {
  std::vector<Suspect> suspects;
  double all_added = 0;
  for (const auto& [name, function] : sides[1].functions) {
    const double before = at_or_none(sides[0].functions, name).cost;
    double variance = before * before * growth.variance;
    for (const std::size_t side : {0, 1})
      variance += std::pow(sides.at(side).total, 2) *
                  variance_of_share(name, rounds.at(side), sides.at(side));
    if (function.cost - before <= 3 * std::sqrt(variance)) continue;
    suspects.push_back({name, before, function.cost});
    all_added += function.cost - before;
  }
  all_added = std::max(all_added, sides[1].total - sides[0].total);
  for (Suspect& one : suspects) one.share = (one.after - one.before) / all_added;
  std::erase_if(suspects, [](const Suspect& one) { return one.share < least_share; });
  std::ranges::stable_sort(suspects, std::greater(), &Suspect::share);

  SourceLines source;
  for (Suspect& one : suspects) {
    const FunctionCost before = at_or_none(sides[0].functions, one.function);
    const FunctionCost& after = sides[1].functions.at(one.function);
    const Place place = most_grown_line(before, after, source);
    one.file = place.file;
    one.line = place.line;
    one.caller = most_grown(before.callers, after.callers, one.after - one.before);
    one.library = most_grown(before.libraries, after.libraries, one.after - one.before);
  }
  return suspects;
}

}  // namespace

Estimate growth_of(const Rounds& rounds) {
  std::vector<double> ratios;
  for (std::size_t i = 0; i < rounds[0].size(); ++i)
    ratios.push_back(std::log(rounds[1][i].total / rounds[0][i].total));
  return ratios.size() == 1 ? Estimate{ratios[0]} : trimmed_mean(ratios);
}

void lay_blame(const Rounds& rounds, double expected, Blame& blame) {
  const Estimate growth = growth_of(rounds);
  std::vector<double> totals;
  for (const Profile& run : rounds[0]) totals.push_back(run.total);
  blame.before = median(totals);
  blame.after = blame.before * std::exp(growth.value);
  if (const double found = std::expm1(growth.value); found < expected / 2) {
    blame.doubt = fmt::format(
        "{} by {:+.1f}%, where {:+.1f}% would account for the time. The cause may be {}",
        blame.quantity == Quantity::time ? "The processor's time changes"
                                         : "The instructions change",
        100 * found, 100 * expected,
        blame.quantity == Quantity::time
            ? "waiting, less work in parallel, or work in the kernel"
            : "waiting, cache misses, slow instructions, or work in the kernel");
    return;
  }
  const std::array sides{mean_of(rounds[0], blame.before), mean_of(rounds[1], blame.after)};
  blame.suspects = suspects_of(rounds, sides, growth);
  double named = 0;
  for (const Suspect& one : blame.suspects) named += one.share;
  if (named < 0.5) {
    blame.suspects.clear();
    blame.doubt = "Most of the added cost is spread too thinly to stand out from the noise";
    return;
  }
  blame.flames = flames_of(sides);
}

}  // namespace reprove::bench
