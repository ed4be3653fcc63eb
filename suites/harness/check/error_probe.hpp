// A cell whose value reprove itself takes from a solver's output and the exact solution.
#pragma once

#include "reprove/harness/analysis/errors/error_field.hpp"
#include "reprove/harness/run/job.hpp"

namespace reprove {

struct ErrorSize {
  double norm = 0;
  double round_off = 0;
  std::optional<double> time;  ///< if the solution depends on it
  std::string source;
};

struct ErrorProbe {
  std::shared_ptr<const equations::Equation> equation;
  std::string field;
  Recipe<ErrorSize> size;
  Recipe<equations::ErrorField> errors;
};

}  // namespace reprove
