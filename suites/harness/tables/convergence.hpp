// Observed orders from the columns of a table.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/tables/table.hpp"

namespace reprove {

/// Whether a refinement parameter counts cells, where it could also be a step: its values are
/// whole numbers, and its name is not one of a step, such as h, dx or dt.
bool looks_like_count(const std::string& name, const std::vector<double>& values);

/// 1, 2, 3...: levels of refinement, which are neither a step nor a count.
bool looks_like_levels(std::vector<double> values);

/// The column that says how fine each row's grid is.
struct Resolution {
  std::size_t column = 0;
  bool is_count = false;
  int dimensions = 1;    ///< a count of all cells gives the step count^(-1/dimensions)
  bool is_grid = false;  ///< 16x16 or 16^2, which say their dimensions themselves
};

/// The geometric mean of a grid's steps on the unit square or cube.
double grid_step(const std::vector<double>& sides);

struct Convergence {
  struct Grid {
    std::size_t row = 0;
    double step = 0;
    double error = 0;
    std::optional<double> order;  ///< with the grid before
  };
  std::vector<Grid> grids;  ///< coarse to fine; rows without an error are left out
  std::size_t rows_without_error = 0;
  double finest_order = 0;
  double fitted_order = 0;
};

/// Throws Error unless there are two grids or more, all different, with positive errors.
Convergence convergence(const Table& table, const Resolution& resolution, std::size_t error_column);

/// A printed order, and the orders that the printed errors allow before their rounding.
struct PrintedOrder {
  std::size_t row = 0;
  double lowest = 0;
  double highest = 0;
  bool consistent = false;
};

/// An order belongs to its row and the one above, or the one below if the column's blank is at the
/// bottom. Throws Error if there is none to check.
std::vector<PrintedOrder> check_printed_orders(const Table& table, const Resolution& resolution,
                                               std::size_t error_column, std::size_t order_column);

}  // namespace reprove
