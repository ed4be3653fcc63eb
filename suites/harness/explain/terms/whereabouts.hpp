#pragma once

#include "reprove/harness/analysis/errors/error_field.hpp"

namespace reprove::terms {

/// The positions around a point, with distances as shares of the domain along each coordinate.
struct Neighbourhood {
  Neighbourhood(const equations::ErrorField& field, const fields::Point& point);

  [[nodiscard]] fields::Point offset(std::size_t position) const;

  const equations::ErrorField& errors;
  fields::Point centre;
  fields::Point scales{};                               ///< 0 along a coordinate that does not vary
  std::vector<std::pair<double, std::size_t>> nearest;  ///< in order, each after its distance
  double radius = 0;
};

struct Peak {
  std::size_t position = 0;
  bool is_at_boundary = false;  ///< and the error falls away from there, or is the same all over
};

Peak peak_of(const equations::ErrorField& errors);

}  // namespace reprove::terms
