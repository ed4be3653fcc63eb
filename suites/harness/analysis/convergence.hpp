// Observed orders from the columns of a table, for `order` and for suites alike.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/data/table.hpp"

namespace reprove {

/// Whether a refinement parameter counts cells, where it could also be a step: its values are
/// whole numbers, and its name is not one of a step, such as h, dx or dt.
bool looks_like_count(const std::string& name, const std::vector<double>& values);

/// The column that says how fine each row's grid is.
struct Resolution {
  std::size_t column = 0;
  bool is_count = false;
  int dimensions = 1;              ///< a count of all cells gives the step count^(-1/dimensions)
  bool is_grid = false;            ///< 16x16 or 16^2, which say their dimensions themselves
  bool looks_like_levels = false;  ///< 1, 2, 3..., which are neither a step nor a count

  /// Nothing unless the label is a grid or a positive number.
  [[nodiscard]] std::optional<double> step(const std::string& label) const;
};

/// What the user has said that the column holds.
enum class Refinement { unsaid, step, count };

/// From the column's name and its labels, with decimal points.
Resolution read_resolution(std::size_t column, const std::string& name,
                           const std::vector<std::string>& labels, Refinement said);

struct ObservedOrders {
  double finest_order = 0;  ///< between the two finest grids
  double fitted_order = 0;
};

/// The steps go from coarse to fine. Throws Error unless the errors are positive.
ObservedOrders observed_orders(const std::vector<double>& steps, const std::vector<double>& errors);

struct ExpectedOrder {
  double order = 0;
  double within = 0.1;
  bool or_higher = false;
  bool is_of_fit = false;

  [[nodiscard]] double judged(const ObservedOrders& observed) const {
    return is_of_fit ? observed.fitted_order : observed.finest_order;
  }
  [[nodiscard]] bool is_met_by(const ObservedOrders& observed) const;
};

using RowList = std::vector<std::size_t>;

struct Convergence {
  struct Grid {
    std::size_t row = 0;
    double step = 0;
    double value = 0;
    std::optional<double> order;  ///< with the grid before
  };
  std::vector<Grid> grids;  ///< coarse to fine; rows without an error are left out
  std::size_t rows_without_error = 0;
  ObservedOrders orders;
};

/// Coarse to fine, and without orders. Throws Error if a grid is repeated.
std::vector<Convergence::Grid> grids_with_values(const Table& table, const RowList& rows,
                                                 const Resolution& resolution, std::size_t column);

/// Throws Error unless there are two grids or more, all different, with positive errors.
Convergence convergence(const Table& table, const RowList& rows, const Resolution& resolution,
                        std::size_t error_column);

}  // namespace reprove
