// Ways to alter what a solver is given, so as to learn what it does with it.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <variant>
#include <vector>

namespace reprove::equations {

// Definitions and terms go by their numbers, which are the same for any parameters.

/// A term gets a factor as the formulas are derived.
struct TermChange {
  std::size_t definition = 0;
  std::optional<std::size_t> term;       ///< none for all of it
  std::optional<std::size_t> direction;  ///< only its derivatives along that
  std::vector<std::size_t> components;   ///< none for all
  /// The formulas in which it gets the factor too, each with any terms of its own that do.
  std::map<std::size_t, std::vector<std::size_t>> fluxes;
};

/// Where an input is below a bound, or above it.
struct Side {
  std::size_t input = 0;
  double bound = 0;
  bool is_below = true;

  bool operator==(const Side&) const = default;
};

/// A formula gets a factor as it is handed over.
struct DataChange {
  std::size_t definition = 0;
  std::optional<std::size_t> component;
  std::optional<Side> side;
};

struct Change {
  std::variant<std::monostate, TermChange, DataChange> what;
  double factor = 1;
  std::array<double, 3> clock{0, 1, 0};  ///< the solution runs by the time a + b t + c t^2
};

}  // namespace reprove::equations
