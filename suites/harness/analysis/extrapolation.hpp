// Convergence without an exact solution. I. B. Celik, U. Ghia, P. J. Roache, C. J. Freitas,
// H. Coleman and P. E. Raad, J. Fluids Eng. 130 (2008) 078001, give the procedure for three grids,
// and L. Eça and M. Hoekstra, J. Comput. Phys. 262 (2014) 104-130, the fit to more.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"

namespace reprove {

/// Of the three finest grids.
enum class Trend { monotone, oscillating, diverging, round_off };

std::string_view name(Trend trend);

struct Extrapolation {
  struct Estimate {
    double order = 0;
    double limit = 0;
  };

  std::array<double, 3> steps{};  ///< finest first, as in the paper
  std::array<double, 3> values{};
  Trend trend = Trend::monotone;
  std::optional<Estimate> richardson;     ///< if the trend is monotone or oscillating
  std::optional<Estimate> least_squares;  ///< if it is monotone, and there are four grids or more
  Strings warnings;                       ///< the first names any other trend than a monotone one

  /// The fine grid's convergence index, as a fraction of its value.
  [[nodiscard]] std::optional<double> gci() const;

  /// The rows of the paper's Table 1, and those of the fit.
  [[nodiscard]] std::vector<std::pair<std::string, std::optional<double>>> summary() const;
};

/// The steps go from coarse to fine. A change of `resolution` or less is lost in the printed
/// digits. Throws Error for fewer than three grids.
Extrapolation extrapolate(const std::vector<double>& steps, const std::vector<double>& values,
                          double resolution = 0);

}  // namespace reprove
