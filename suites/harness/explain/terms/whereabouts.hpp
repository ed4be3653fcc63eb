#pragma once

#include "reprove/harness/analysis/errors/error_field.hpp"

namespace reprove::terms {

struct Peak {
  std::size_t position = 0;
  bool is_at_boundary = false;  ///< and the error falls away from there, or is the same all over
};

Peak peak_of(const equations::ErrorField& errors);

}  // namespace reprove::terms
