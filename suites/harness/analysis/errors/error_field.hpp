// A solver's output beside the exact solution, value by value.
#pragma once

#include "reprove/harness/analysis/errors/placing.hpp"
#include "reprove/solvers/formulas/evaluator.hpp"

namespace reprove::equations {

inline constexpr std::array<std::string_view, 3> norm_names{"l1", "l2", "max"};
enum class Norm { l1, l2, max };

/// Of the largest value, in double precision. A linear solve loses some digits.
inline constexpr double share_of_round_off = 1e-11;

struct ErrorField {
  std::vector<fields::Point> positions;  ///< in the equation's coordinates
  std::vector<double> weights;           ///< shares of the volume
  std::size_t width = 1;
  std::vector<double> values;
  std::vector<double> exact;
  std::optional<double> time;
  bool is_on_cells = false;
  std::string layout;       ///< how an array was read, if that was open
  double round_off = 0;     ///< an error that the precision of the values would account for
  std::string description;  ///< "1089 nodes at t = 1"

  [[nodiscard]] double error(std::size_t i) const { return values[i] - exact[i]; }
  [[nodiscard]] double size_at(std::size_t position) const;

  [[nodiscard]] bool is_finite() const;

  /// A mean over the volume, or the maximum. Throws Error if a value is not finite.
  [[nodiscard]] double norm(Norm kind) const;

  void remove_mean();

  /// Throws Error unless the other has the same positions.
  void subtract(const ErrorField& other);

  /// The different values of one coordinate.
  [[nodiscard]] std::vector<double> levels(std::size_t coordinate) const;

  /// "x = 0.5, y = 1", with the coordinates that vary.
  [[nodiscard]] std::string place_of(std::size_t position, const Coordinates& coordinates) const;
};

/// These throw Error, also if the output is not of the time that is asked for.
ErrorField error_field(const Instant& instant, std::optional<double> time, const Equation& equation,
                       const formulas::Evaluator& exact);
ErrorField error_field(const Dataset& output, const Sampling& sampling, const Equation& equation,
                       const formulas::Evaluator& exact);

}  // namespace reprove::equations
