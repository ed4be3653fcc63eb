// From places along an axis to values, and how well that can be done.
#pragma once

#include <vector>

#include "reprove/harness/formats/figures/frames.hpp"

namespace reprove::figures {

class Scale {
 public:
  /// `rounding` is the most by which the program may have misplaced a tick or a point. Throws Error
  /// with a phrase that follows "the x axis".
  Scale(const Side& side, double rounding);

  [[nodiscard]] bool is_logarithmic() const { return is_logarithmic_; }
  [[nodiscard]] double value(double at) const;

  /// How far a point that is drawn there may be from its true place, by its own rounding and by
  /// that of the ticks.
  [[nodiscard]] double doubt(double at) const;

  /// Every value becomes `factor` times its label, plus `offset`.
  void rescale(double factor, double offset) {
    factor_ = factor;
    offset_ = offset;
  }

  /// A tick's place, and its value or the logarithm of that.
  struct Knot {
    double at;
    double level;
  };

  /// The line of least squares.
  struct Line {
    Line() = default;
    explicit Line(std::vector<Knot> given);

    [[nodiscard]] double level(double at) const { return mean.level + slope * (at - mean.at); }

    std::vector<Knot> knots;
    Knot mean{};
    double spread = 0;  ///< the sum of the squares of the knots' distances from their mean
    double slope = 0;
    double misfit = HUGE_VAL;  ///< of the worst knot, as a length
  };

 private:
  Line line_;
  bool is_logarithmic_ = false;
  double rounding_;
  double factor_ = 1;
  double offset_ = 0;
};

/// The step of the lattice that the program put all these points on, or zero if none shows.
double lattice_step(const std::vector<double>& xs, const std::vector<double>& ys, double largest);

}  // namespace reprove::figures
