// Callgrind's files hold the cost of each instruction and of each call, and no stacks.
#pragma once

#include "reprove/harness/bench/profile/sites.hpp"

namespace reprove::bench {

class CallGraph {
 public:
  /// Adds a file that has addresses but no lines, and is not compressed.
  void read(std::string_view dump);

  /// A function's cost is shared among its callers as its whole cost is. Throws Error.
  Profile profile();

 private:
  /// A function, as called by way of certain others.
  struct Context;
  using Position = std::pair<Context*, const Site*>;
  struct Context {
    std::map<Position, double> calls;  ///< to it, with all that they cost
    bool is_on_stack = false;
  };

  void climb(const Position& from, double cost, std::vector<const Frame*>& stack, Profile& profile);

  Sites sites_;
  std::map<std::string, Context> contexts_;
  std::map<Position, double> costs_;
  double total_ = 0;
};

}  // namespace reprove::bench
