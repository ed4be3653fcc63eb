// What `reprove order` asks of a table: which columns are meant, and whether they pass its gates.
#pragma once

#include "reprove/harness/analysis/convergence.hpp"
#include "reprove/harness/analysis/extrapolation.hpp"
#include "reprove/harness/analysis/printed/verdict.hpp"

namespace reprove {

/// The column of grids, as the user names it.
struct GridChoice {
  std::optional<std::string> step;
  std::optional<std::string> cells;
  bool as_step = false;
  int dimensions = 1;

  [[nodiscard]] std::string column() const { return step.value_or(cells.value_or("")); }
};

/// Throws Error if the column cannot be what the user says.
Resolution chosen_resolution(const Table& table, const GridChoice& choice);

struct ErrorStudy {
  enum class Gate { unasked, met, missed, lacks_errors };

  std::string group;  ///< "p = 2"; empty if the table has one
  Convergence convergence;
  Gate gate = Gate::unasked;  ///< on the expected order
};

struct ErrorColumn {
  std::size_t column = 0;
  std::vector<ErrorStudy> studies;               ///< one for each group of rows
  std::optional<printed::TableVerdict> printed;  ///< if a column of orders was named

  [[nodiscard]] bool passed() const;
};

/// One for each of the `errors`. `printed_orders` names no column, one, or one for each.
std::vector<ErrorColumn> study_errors(const Table& table, const Resolution& resolution,
                                      const Strings& errors, const Strings& printed_orders,
                                      const std::optional<ExpectedOrder>& expected);

struct ValueGates {
  std::optional<ExpectedOrder> order;
  std::optional<double> largest_gci;
};

/// Of values whose exact limit is unknown.
struct ValueStudy {
  std::size_t column = 0;
  std::vector<Convergence::Grid> grids;
  std::size_t blank_rows = 0;
  Extrapolation found;
  Strings failures;  ///< none if it passes the gates, and has an order at all
};

ValueStudy study_values(const Table& table, const Resolution& resolution, const std::string& name,
                        const ValueGates& gates);

}  // namespace reprove
