// The first commit at which something changed. See docs/bisecting.md.
#pragma once

#include <functional>
#include <optional>

#include "reprove/harness/base/text.hpp"

namespace reprove::bisect {

/// What happened between a commit and its parent.
struct Step {
  std::string description;
  bool is_confirmed = false;  ///< the change shows between them
  bool is_whole = true;       ///< and is all that there is between the two ends
};

/// Measures commits. Each function builds what it needs, and throws Error if that fails or cannot
/// be measured.
class Probe {
 public:
  Probe(const Probe&) = delete;
  Probe& operator=(const Probe&) = delete;
  virtual ~Probe() = default;

  /// Chooses what to follow, and returns it in lines. Also throws Error if nothing has changed.
  virtual Strings compare_ends(const std::string& good, const std::string& bad) = 0;

  /// Against the good end, measured anew each time.
  virtual bool has_changed(const std::string& commit) = 0;
  virtual Step step_between(const std::string& parent, const std::string& commit) = 0;

 protected:
  Probe() = default;
};

struct Ancestry {
  /// The commits of good..bad along first parents, oldest first.
  std::function<Strings(const std::string& good, const std::string& bad)> line;
  std::function<Strings(const std::string& commit)> parents;
};

struct Bisection {
  std::string last_unchanged;
  std::string first_changed;
  std::size_t untestable_between = 0;
  std::optional<Step> step;  ///< if those two are neighbours
  std::string merged_by;     ///< if it is on a branch

  [[nodiscard]] bool names_a_commit() const { return step && step->is_confirmed; }
};

/// Told of each commit that is tested, with "changed", "unchanged" or why it was stepped around.
using Log = std::function<void(const std::string& commit, const std::string& finding)>;

/// After Probe::compare_ends().
Bisection search(const std::string& good, const std::string& bad, const Ancestry& ancestry,
                 Probe& probe, const Log& log);

}  // namespace reprove::bisect
