#include <memory>

#include "reprove/harness/analysis/broken_rows.hpp"
#include "reprove/harness/analysis/order_gates.hpp"
#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/data/tabulate.hpp"
#include "reprove/reports/audit/audit_wording.hpp"
#include "reprove/tools/command/tables/order_of_values.hpp"
#include "reprove/tools/command/tables/table_options.hpp"

namespace reprove::cli {
namespace {

struct OrderArguments {
  std::string table;
  TableFormat format;
  GridChoice grids;
  Strings errors;
  std::optional<std::string> value;
  std::optional<double> largest_gci;
  bool json = false;
  Strings printed_orders;
  std::optional<double> expected;
  ExpectedOrder expectation;  ///< but for its order

  [[nodiscard]] std::optional<ExpectedOrder> expected_order() const {
    ExpectedOrder whole = expectation;
    whole.order = expected.value_or(0);
    return expected ? std::optional(whole) : std::nullopt;
  }
};

Resolution announced_resolution(const Table& table, const OrderArguments& arguments) {
  const Resolution resolution = chosen_resolution(table, arguments.grids);
  if (resolution.is_count && !resolution.is_grid && !arguments.grids.cells)
    fmt::print(
        arguments.json ? stderr : stdout,
        "'{}' holds whole numbers, so it is read as a count of cells; --as-step reads it as a "
        "step.\n",
        one_line(table.columns()[resolution.column]));
  return resolution;
}

void print_orders(const Table& table, const Resolution& resolution, std::size_t error_column,
                  const Convergence& study) {
  const auto line = [](std::string_view grid, std::string_view error, std::string_view order) {
    fmt::print("{:>12}  {:>14}  {:>8}\n", one_line(grid), one_line(error), order);
  };
  line(table.columns()[resolution.column], table.columns()[error_column], "order");
  for (const auto& grid : study.grids) {
    line(table.text(grid.row, resolution.column), table.text(grid.row, error_column),
         grid.order ? fmt::format("{:.4f}", *grid.order) : "-");
  }
  fmt::print("finest pair: {:.4f}; least squares over {} grids: {:.4f}\n",
             study.orders.finest_order, study.grids.size(), study.orders.fitted_order);
}

void print_gate(const ErrorStudy& study, const ExpectedOrder& expected) {
  if (study.gate == ErrorStudy::Gate::lacks_errors) {
    const std::size_t rows = study.convergence.rows_without_error;
    fmt::print("FAILED: {} {} no error, so the order is not judged\n", counted(rows, "row"),
               rows == 1 ? "has" : "have");
    return;
  }
  fmt::print("{}: {} {:.4f}, expected {}{} within {}\n",
             study.gate == ErrorStudy::Gate::met ? "ok" : "FAILED",
             expected.is_of_fit ? "least squares gives" : "the finest pair gives",
             expected.judged(study.convergence.orders), expected.or_higher ? "at least " : "",
             expected.order, expected.within);
}

void print_printed_orders(const Table& table, const printed::TableVerdict& verdict) {
  fmt::print("{}: {}, allowing for rounding\n", verdict.findings.empty() ? "ok" : "FAILED",
             verdict.reason);
  for (const std::string& reading : verdict.readings)
    fmt::print("  Read as {}.\n", printable(reading));
  for (const std::string& remark : verdict.remarks) fmt::print("  {}\n", printable(remark));
  for (const printed::Finding& finding : verdict.findings) {
    for (const printed::Discrepancy& one : finding.discrepancies) {
      fmt::print("  {}: printed {}, but {}\n", table.where(one.order.row, one.order.column),
                 one_line(one.order.text), reports::what_errors_give(one));
    }
    fmt::print("    {}\n", printable(reports::what_would_fit(finding)));
  }
}

Table read_table(const OrderArguments& arguments) {
  const Dataset dataset = given_file(arguments.table).read({arguments.format});
  Known known{.names = arguments.errors};
  known.names.push_back(arguments.grids.column());
  if (arguments.value) known.names.push_back(*arguments.value);
  if (const Table* only = dataset.only_table())
    return tabulate(dataset.with_table(settled(*only, known)), known.names);
  for (const Table& table : dataset.tables) require_no_broken_row(table);
  return tabulate(dataset, known.names);
}

int run_on_values(const OrderArguments& arguments, const std::string& column) {
  if (!arguments.errors.empty() || !arguments.printed_orders.empty())
    throw Error("--value goes with neither --error nor --printed-order");
  const Table table = read_table(arguments);
  const Resolution resolution = announced_resolution(table, arguments);
  const ValueGates gates{arguments.expected_order(), arguments.largest_gci};
  const ValueStudy study = study_values(table, resolution, column, gates);
  arguments.json ? print_as_json(table, study) : print_values(table, resolution, study, gates);
  return study.failures.empty() ? 0 : 1;
}

int run(const OrderArguments& arguments) {
  if (arguments.value) return run_on_values(arguments, *arguments.value);
  if (arguments.errors.empty())
    throw Error("--error is required, or --value if there is no exact solution");
  if (arguments.json || arguments.largest_gci) throw Error("--json and --max-gci go with --value");
  const Strings& printed = arguments.printed_orders;
  if (printed.size() > 1 && printed.size() != arguments.errors.size())
    throw Error("give --printed-order once, or once for each --error");
  const Table table = read_table(arguments);
  const Resolution resolution = announced_resolution(table, arguments);
  const auto expected = arguments.expected_order();
  const auto columns = study_errors(table, resolution, arguments.errors, printed, expected);
  for (const ErrorColumn& errors : columns) {
    for (const ErrorStudy& study : errors.studies) {
      if (&study != columns[0].studies.data()) fmt::print("\n");
      if (!study.group.empty()) fmt::print("{}:\n", printable(study.group));
      print_orders(table, resolution, errors.column, study.convergence);
      if (expected) print_gate(study, *expected);
    }
    if (errors.printed) print_printed_orders(table, *errors.printed);
  }
  for (const std::string& note : table.data().all_notes())
    fmt::print("note: {}\n", printable(note));
  return std::ranges::all_of(columns, &ErrorColumn::passed) ? 0 : 1;
}

}  // namespace

Subcommand order_command() {
  const auto arguments = std::make_shared<OrderArguments>();
  OrderArguments& a = *arguments;
  Subcommand command{
      "order",
      "Observed orders of convergence from a table",
      {required(
           text("table", "TABLE",
                "In any form; FILE#2, FILE#label or FILE#words picks one; - for standard input",
                a.table)),
       text("--step", "COLUMN",
            "The step; whole numbers under another name than h, dx or dt are read as a count",
            a.grids.step),
       flag("--as-step", "Never read --step as a count", a.grids.as_step),
       text("--cells", "COLUMN", "A count of cells, in place of --step", a.grids.cells),
       integer("--dimensions", "The count is of all cells in so many dimensions",
               a.grids.dimensions, 1, 10),
       texts("--error", "COLUMN", "The errors; may be repeated", a.errors),
       text("--value", "COLUMN",
            "In place of errors, a result to extrapolate, with its grid convergence index",
            a.value),
       number("--max-gci", "Fail if that index, as a fraction, is larger", a.largest_gci),
       flag("--json", "Print the result of --value as JSON", a.json),
       number("--expect", "Fail unless the finest grids give this order", a.expected),
       amount_option("--within", "X", "How far from it the order may be; 0.1 by default",
                     a.expectation.within),
       flag("--at-least", "Let a higher order pass", a.expectation.or_higher),
       flag("--fit", "Judge the least-squares order, not the finest pair", a.expectation.is_of_fit),
       texts("--printed-order", "COLUMN", "Check these printed orders against the printed errors",
             a.printed_orders)},
      [arguments] { return run(*arguments); }};
  command.add(format_options(a.format));
  return command;
}

}  // namespace reprove::cli
