// A cell whose value reprove itself takes from a solver's output and the exact solution.
#pragma once

#include "reprove/harness/analysis/equations/change.hpp"
#include "reprove/harness/analysis/errors/error_field.hpp"
#include "reprove/harness/run/job.hpp"

namespace reprove {

struct ErrorSize {
  double norm = 0;
  double round_off = 0;
  std::optional<double> time;  ///< if the solution depends on it
  std::string source;
  std::string layout;
};

struct ErrorProbe {
  std::shared_ptr<const equations::Equation> equation;
  std::string field;
  std::string solution;  ///< as `exact` gives it
  std::shared_ptr<const formulas::Evaluator> exact;
  Recipe<ErrorSize> size;
  std::function<Recipe<equations::ErrorField>(const equations::Change&)> errors;
};

/// What a claim asks of some such cells, which go from coarse to fine.
struct OrderAim {
  double order = 0;
  std::vector<double> steps;
  std::vector<std::shared_ptr<const ErrorProbe>> probes;
};

/// The errors that an order is claimed of, whoever computes them, from coarse to fine.
struct ErrorCurve {
  std::string name;
  Strings grids;
  std::vector<Recipe<double>> errors;
};

}  // namespace reprove
