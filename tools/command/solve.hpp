// What `reprove solve` does with a run, whatever its family.
#pragma once

#include <optional>
#include <span>
#include <utility>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/check/figure.hpp"
#include "reprove/tools/command.hpp"

namespace reprove::cli {

class SolveOutput {
 public:
  /// --json, --out and --plot.
  std::vector<Option> options();

  /// Refuses now what could not be written after a long run.
  void prepare() const;

  using Measures = std::vector<std::pair<std::string, double>>;
  using Fields = std::vector<std::pair<std::string, std::span<const double>>>;
  void write(const std::string& description, const Measures& measures, const Fields& fields,
             const Plot& plot) const;

 private:
  bool json_ = false;
  std::optional<Path> fields_file_;
  std::optional<Path> plot_file_;
};

Subcommand solve_wave1d_command();

}  // namespace reprove::cli
