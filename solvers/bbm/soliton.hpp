// The exact solution of section 5.2, and the errors against it.
#pragma once

#include "reprove/solvers/bbm/case.hpp"
#include "reprove/solvers/bbm/cubic.hpp"

namespace reprove::bbm {

/// The value at x of the wave's nearest periodic image.
double soliton(Wave wave, double period, double x);
double sum_of_waves(const std::vector<Wave>& waves, double period, double x);

struct Peak {
  double position = 0;
  double height = 0;
};

/// The highest point, wherever in an element it lies, among the elements that start in `within`.
Peak peak(const PiecewiseCubic& u, Interval within = {-1e300, 1e300});

/// How far the peak is from where the wave would be at that time.
double phase_error(const PiecewiseCubic& u, Wave wave, double time);

/// The L2 distance from the wave, once that is moved to the peak of u.
double shape_error(const PiecewiseCubic& u, Wave wave);

/// L2 distances.
double distance(const PiecewiseCubic& u, const std::vector<Wave>& waves);
double distance(const PiecewiseCubic& a, const PiecewiseCubic& b);

}  // namespace reprove::bbm
