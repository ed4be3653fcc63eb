// One [table.NAME] of a suite file, and the steps that turn it into a suite.
#pragma once

#include <memory>

#include "reprove/harness/suite_file/columns/sheet.hpp"
#include "reprove/harness/suite_file/programs/program.hpp"

namespace reprove::suite_file {

struct Declaration {
  TableDescription description;
  Suite suite;     ///< so far without its table
  TableSpec spec;  ///< so far without its shape and cells
  std::shared_ptr<const Program> program;
  Bindings variables;
  bool is_part = false;  ///< one of several outputs

  /// The variables, with these options of the conventions; the first options if none are given.
  [[nodiscard]] Bindings bindings(const Choices& choices = {}) const;

  /// And with the parameters of its first cell.
  [[nodiscard]] Bindings first_bindings() const;

  /// Throws Error for a placeholder that nothing defines, or a convention that nothing uses.
  /// Returns the names in use.
  [[nodiscard]] Strings check_placeholders(Texts templates, const Strings& swept) const;

  /// The suite, once `table` has its shape and cells: adds known differences, orders and the plot.
  [[nodiscard]] Suite finish(TableSpec table) const;
};

std::vector<Path> golden_files_of(const Declaration& declaration);

/// Which of its shared names those files have.
SharedNames names_in_golden_files(const Declaration& declaration);

/// The variables, with the first option of each convention.
Bindings with_first_conventions(Bindings variables, const TableDescription& table);

/// A run for each cell: the keys rows, columns and value.
Suite swept_suite(const std::shared_ptr<const Declaration>& declaration);

/// One run whose whole output is judged: the keys output, key and ignore.
PendingSuite output_suite(const std::shared_ptr<const Declaration>& declaration);

// Its two steps after the run. They throw Error.
Dataset read_output(const Declaration& declaration, const std::string& declared,
                    const Output& output);
Suite suite_for(const std::shared_ptr<const Declaration>& declaration, const Dataset& given);

void add_derived_columns(const Declaration& declaration, Sheet& sheet);

/// A claim for each condition in `require`.
std::vector<Claim> required_claims(const Declaration& declaration, const Sheet& sheet);

/// Adds the published table's columns of orders, to be recomputed from our errors.
void add_printed_orders(const TableDescription& table, Sheet& sheet);

/// A claim for each column and study that `order` speaks of.
std::vector<Claim> order_claims(const Declaration& declaration, const Sheet& sheet);

}  // namespace reprove::suite_file
