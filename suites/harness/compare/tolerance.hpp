#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace reprove {

/// A value passes if it is within any of the tolerances given; with none given, within 1e-9
/// relative. NaN and infinity never pass.
struct Tolerance {
  std::optional<double> absolute;
  std::optional<double> relative;    ///< to the expected value
  std::optional<std::uint64_t> ulp;  ///< steps between neighbouring doubles
  bool printed = false;              ///< half a unit in the expected value's last printed place

  // These speak of a whole column or field, so only a comparison can apply them.
  std::optional<double> peak;  ///< relative to its largest expected magnitude
  std::optional<double> l2;  ///< all its values pass if they are within this, relative in that norm

  [[nodiscard]] bool is_given() const {
    return absolute || relative || ulp || printed || peak || l2;
  }

  /// `printed_unit` is the worth of the expected value's last printed place.
  [[nodiscard]] bool accepts(double expected, double actual, double printed_unit = 0) const;

  /// The largest difference that passes, for ranking and reporting failures.
  [[nodiscard]] double allowance(double expected, double printed_unit = 0) const;

  /// "1e-09 relative or the printed digits"
  [[nodiscard]] std::string describe() const;
};

/// A tolerance for a table. One given for a column replaces it there.
struct Tolerances {
  Tolerance overall;
  std::vector<std::pair<std::string, Tolerance>> columns;

  [[nodiscard]] const Tolerance& of(const std::string& column) const;
  [[nodiscard]] std::string describe() const;
};

}  // namespace reprove
