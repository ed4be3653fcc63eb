// What the subcommands that run suites have in common.
#pragma once

#include <optional>

#include "reprove/harness/check/suite.hpp"
#include "reprove/solvers/kernel.hpp"
#include "reprove/tools/command.hpp"

namespace reprove::cli {

Option kernel_option(Kernel& kernel);
Option simd_option();

class SuiteOptions {
 public:
  /// The suites and --tier.
  std::vector<Option> selection();

  /// Those, and the options that say how to run them.
  std::vector<Option> all();

  [[nodiscard]] Plan plan() const;
  [[nodiscard]] Runner runner() const;

 private:
  Strings names_;
  Settings settings_;
  Kernel kernel_ = Kernel::tuned;
  int jobs_ = 0;
  std::optional<Path> reference_;
  std::optional<Path> cache_;
  bool no_cache_ = false;
};

/// check(), with the SIMD target recorded and warnings printed.
Results run_check(const Plan& plan, Runner& runner);

}  // namespace reprove::cli
