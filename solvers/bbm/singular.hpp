#pragma once

#include "reprove/solvers/errors.hpp"

namespace reprove::bbm {

inline StepFailure singular_matrix() {
  return {"a matrix became singular", "try a smaller monitor or more smoothing"};
}

}  // namespace reprove::bbm
