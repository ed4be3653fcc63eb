// What the subcommands that run suites have in common.
#pragma once

#include <optional>

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/suite_file/suite_file.hpp"
#include "reprove/reports/report.hpp"
#include "reprove/solvers/kernel.hpp"
#include "reprove/tools/command/command.hpp"
#include "reprove/tools/command/suites/named_suites.hpp"

namespace reprove::cli {

Option kernel_option(Kernel& kernel);
Option simd_option();

/// From the values of --set. Throws Error.
std::map<std::string, std::string> settings_from(const Strings& assignments);

class CacheChoice {
 public:
  std::vector<Option> options();

  /// Nothing with --no-cache.
  [[nodiscard]] std::optional<Path> folder() const;

 private:
  std::optional<Path> folder_;
  bool is_off_ = false;
};

class SuiteOptions {
 public:
  /// Which suites, and how much of them. The first is the positional argument.
  std::vector<Option> selection();

  /// How their jobs are run.
  std::vector<Option> running();

  /// Both, and --reading.
  std::vector<Option> all();

  /// For a command that takes one suite file or one tree, and never uses the cache.
  std::vector<Option> for_own_suites();
  std::vector<Option> for_own_suites_if_any(const std::string& help);

  /// Throws Error if a built-in suite is named.
  void require_own_suites() const;

  /// The flag --failed, which goes by the record in that report's folder.
  Option failed_option(const Path& report_folder);

  [[nodiscard]] const Strings& assignments() const { return assignments_; }
  [[nodiscard]] bool has_names() const { return !names_.empty(); }
  [[nodiscard]] bool is_only_failed() const { return only_failed_; }

  /// The --set options, and another command for the tests that have just failed.
  [[nodiscard]] Strings typed_settings() const;
  [[nodiscard]] std::string typed_for_failures(const std::string& command) const;

  /// Throws Error if an option for suite files was given.
  void require_no_selection() const;

  /// The same with one more variable set, unless `assignment` is empty.
  [[nodiscard]] SuiteOptions varied(const std::string& assignment,
                                    const Variation& variation) const;

  [[nodiscard]] SuiteOptions without_variants() const {
    return varied("", {.has_variants = false});
  }

  [[nodiscard]] Plan plan(std::optional<Reading> reading = std::nullopt) const;
  [[nodiscard]] RunOptions run_options() const;

  /// From now on, an interruption says how to go on.
  [[nodiscard]] Runner runner(bool only_looks = false) const;

 private:
  [[nodiscard]] LastRuns last_runs() const;
  void add_files(const NamedSuites& named, Plan& plan) const;

  Strings names_;
  TestChoice choice_;
  bool only_failed_ = false;
  const Path* report_folder_ = nullptr;
  Strings assignments_;
  Variation variation_;
  Settings settings_;
  Kernel kernel_ = Kernel::tuned;
  int jobs_ = 0;
  double memory_gb_ = 0;
  double checkpoint_seconds_ = RunOptions().checkpoint_seconds;
  bool resumes_ = false;
  std::optional<Path> reference_;
  CacheChoice cache_;
};

/// Records the SIMD target in the results, and prints their warnings.
Results finished(Results results);

class ReportFolder {
 public:
  Option option() {
    return text("--out", "DIR", "Where the report goes; reprove-out by default", folder_);
  }

  [[nodiscard]] const Path& folder() const { return folder_; }

  /// Runs the work, which is to write the report. Until it has, and if it throws, an earlier report
  /// says that it is unfinished, so that its pass is not taken for this run's.
  int around(const std::function<int()>& work) const;

  /// Once the work is sure to start, so that none is wasted on a folder that cannot take its
  /// report.
  void prepare() const;

  /// Also prints where it is.
  void write(const Results& results, const std::optional<Path>& cache,
             const std::optional<reports::Sequel>& sequel = {}) const;

 private:
  Path folder_ = "reprove-out";
};

}  // namespace reprove::cli
