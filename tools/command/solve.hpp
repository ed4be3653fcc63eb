// What `reprove solve` does with a run, whatever its family.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/jobs/progress.hpp"
#include "reprove/reports/gnuplot.hpp"
#include "reprove/solvers/execution.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove {
namespace wave1d {
struct Case;
}
namespace bbm {
struct Case;
}
namespace burgers {
struct Case;
}
}  // namespace reprove

namespace reprove::cli {

/// NaN stands for a measure that a case does not have.
using Measures = std::vector<std::pair<std::string, double>>;
using Columns = std::vector<std::pair<std::string, std::span<const double>>>;

class SolveOptions {
 public:
  /// --kernel, --simd and --threads.
  std::vector<Option> kernel_options();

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
  void write(const std::string& description, const Measures& measures, const Columns& fields,
             const Plot& plot) const;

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

template <class Target>
Option domain_option(std::string help, Target& domain) {
  return {"--domain", "A B", std::move(help),
          [&domain](const Strings& ends) {
            domain = Interval{finite_number(ends[0]), finite_number(ends[1])};
          },
          Option::Arity::two};
}

template <class Solution>
Measures measures_of(const Solution& s) {
  return {{"norm_u", s.norm_u},
          {"max_u", s.max_u},
          {"energy_ratio", s.energy_ratio},
          {"steps", static_cast<double>(s.steps)},
          {"seconds", s.seconds}};
}

// The options that describe a case. The lab reads its fields through them too.
std::vector<Option> case_options(wave1d::Case& c);
std::vector<Option> case_options(bbm::Case& c);
std::vector<Option> case_options(burgers::Case& c);

Subcommand solve_wave1d_command();
Subcommand solve_wave2d_command();
Subcommand solve_bbm_command();
Subcommand solve_burgers_command();

}  // namespace reprove::cli
