// What `reprove solve` does with a run, whatever its family.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/run/progress.hpp"
#include "reprove/reports/gnuplot.hpp"
#include "reprove/solvers/parameters.hpp"
#include "reprove/tools/command/command.hpp"
#include "reprove/tools/command/solution_file.hpp"

namespace reprove::cli {

/// NaN stands for a measure that a case does not have.
using NamedValues = std::vector<std::pair<std::string, double>>;

class SolveOptions {
 public:
  /// --kernel and --simd.
  std::vector<Option> kernel_options();
  Option threads_option();

  /// --json, --out and --plot.
  std::vector<Option> output_options();

  /// Calls solve(execution) under a progress display.
  template <class Solve>
  [[nodiscard]] auto run(Solve solve) const {
    require_writable();
    Progress progress(stderr, 1, 1);
    Execution execution = execution_;
    execution.on_progress = [&progress, reported = 0.0](double fraction) mutable {
      progress.advance(fraction - std::exchange(reported, fraction), false);
    };
    return solve(execution);
  }

  [[nodiscard]] bool writes_fields() const { return fields_file_.has_value(); }
  void write(const std::string& description, const NamedValues& measures, const Columns& fields,
             const Plot& plot, std::size_t nodes_per_cell = 1) const;

 private:
  void require_writable() const;

  Execution execution_{.threads = core_count()};
  bool json_ = false;
  std::optional<Path> fields_file_;
  std::optional<Path> plot_file_;
};

/// Refuses now what could not be written after a long run.
void require_writable_file(const Path& file);

/// Throws Error if gnuplot failed.
void write_image(const Path& file, const reports::Drawing& drawing);

template <class Solution>
NamedValues measures_of(const Solution& s) {
  return {{"norm_u", s.norm_u},
          {"max_u", s.max_u},
          {"energy_ratio", s.energy_ratio},
          {"steps", static_cast<double>(s.steps)},
          {"seconds", s.seconds}};
}

/// The options that set these parameters. `defaults` are the same, of a case that is left as it is.
/// The lab reads its fields through them too.
std::vector<Option> options_for(const Parameters& parameters, const Parameters& defaults);

/// Warns of each parameter that was changed and has no effect.
void warn_of_idle(const Parameters& parameters, const Parameters& defaults);

template <class Case>
std::vector<Option> case_options(Case& run) {
  Case defaults;
  return options_for(parameters(run), parameters(defaults));
}

/// The run's name, after any warnings about its parameters. Throws BadParameter.
template <class Case>
std::string described(Case run) {
  std::string name = describe(run);
  Case defaults;
  warn_of_idle(parameters(run), parameters(defaults));
  return name;
}

}  // namespace reprove::cli
