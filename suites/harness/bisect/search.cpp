#include "reprove/harness/bisect/search.hpp"

#include <algorithm>

#include "reprove/harness/base/error.hpp"

namespace reprove::bisect {
namespace {

constexpr int most_corrections = 3;

enum class State { unknown, unchanged, changed, untestable };

/// A search along one line of first parents.
class Line {
 public:
  Line(const std::string& good, Strings commits, const Ancestry& ancestry, Probe& probe,
       const Log& log)
      : commits_(std::move(commits)), probe_(probe), log_(log) {
    const Strings parents = ancestry.parents(commits_.at(0));
    commits_.insert(commits_.begin(), parents.empty() ? good : parents[0]);
    states_.resize(commits_.size());
    states_.front() = State::unchanged;
    states_.back() = State::changed;
  }

  Bisection finish() && {
    for (int corrections = 0;; ++corrections) {
      while (const auto next = next_to_test()) test(*next);
      const auto [low, high] = bounds();
      Bisection found{commits_[low], commits_[high], high - low - 1};
      if (found.untestable_between > 0) return found;
      try {
        found.step = probe_.step_between(commits_[low], commits_[high]);
      } catch (const Error& error) {
        found.step = Step{error.what()};
      }
      if (found.step->is_confirmed || corrections == most_corrections || !corrects(low, high))
        return found;
    }
  }

 private:
  [[nodiscard]] std::pair<std::size_t, std::size_t> bounds() const {
    const std::size_t high = std::ranges::find(states_, State::changed) - states_.begin();
    std::size_t low = high;
    while (states_[low] != State::unchanged) --low;
    return {low, high};
  }

  // The middle of the longest untested stretch, which leads away from commits that do not build.
  [[nodiscard]] std::optional<std::size_t> next_to_test() const {
    const auto [low, high] = bounds();
    std::optional<std::size_t> middle;
    std::size_t longest = 0;
    for (std::size_t i = low + 1, length = 0; i < high; ++i) {
      length = states_[i] == State::unknown ? length + 1 : 0;
      if (length <= longest) continue;
      longest = length;
      middle = i - length / 2;
    }
    return middle;
  }

  State test(std::size_t index) {
    try {
      states_[index] = probe_.has_changed(commits_[index]) ? State::changed : State::unchanged;
      log_(commits_[index], states_[index] == State::changed ? "changed" : "unchanged");
    } catch (const Error& error) {
      states_[index] = State::untestable;
      log_(commits_[index], std::string("stepped around: ") + error.what());
    }
    return states_[index];
  }

  // Nothing shows between two neighbours, so noise may have misled the test of one of them.
  bool corrects(std::size_t low, std::size_t high) {
    return (high + 1 < commits_.size() && test(high) != State::changed) ||
           (low > 0 && test(low) != State::unchanged);
  }

  Strings commits_;
  std::vector<State> states_;
  Probe& probe_;
  const Log& log_;
};

}  // namespace

Bisection search(const std::string& good, const std::string& bad, const Ancestry& ancestry,
                 Probe& probe, const Log& log) {
  Bisection found = Line(good, ancestry.line(good, bad), ancestry, probe, log).finish();
  if (!found.names_a_commit()) return found;
  const Strings parents = ancestry.parents(found.first_changed);
  for (std::size_t i = 1; i < parents.size(); ++i) {
    try {
      if (ancestry.line(parents[0], parents[i]).empty() || !probe.has_changed(parents[i])) continue;
    } catch (const Error& error) {
      log(parents[i], std::string("stepped around: ") + error.what());
      continue;
    }
    log(parents[i], "changed, so the search goes on in its branch");
    Bisection inside = search(parents[0], parents[i], ancestry, probe, log);
    if (inside.step && !inside.step->is_confirmed) continue;
    if (inside.merged_by.empty()) inside.merged_by = found.first_changed;
    return inside;
  }
  return found;
}

}  // namespace reprove::bisect
