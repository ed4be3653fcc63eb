#include <memory>

#include "reprove/harness/analysis/convergence.hpp"
#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/tools/command/order_of_values.hpp"
#include "reprove/tools/command/table_options.hpp"

namespace reprove::cli {
namespace {

struct OrderArguments {
  std::string table;
  TableFormat format;
  std::optional<std::string> step;
  std::optional<std::string> cells;
  bool as_step = false;
  int dimensions = 1;
  Strings errors;
  std::optional<std::string> value;
  std::optional<double> largest_gci;
  bool json = false;
  Strings printed_orders;
  std::optional<double> expected;
  ExpectedOrder expectation;  ///< but for its order
};

Resolution resolution_of(const Table& table, const OrderArguments& arguments) {
  if (arguments.step.has_value() == arguments.cells.has_value())
    throw Error("give either --step COLUMN or --cells COLUMN");
  const std::size_t column =
      named_column(table, arguments.step.value_or(arguments.cells.value_or("")));
  Strings labels;
  for (std::size_t row = 0; row < table.row_count(); ++row)
    labels.push_back(table.label(row, column));
  const std::string& name = table.columns()[column];
  const Refinement said = arguments.cells     ? Refinement::count
                          : arguments.as_step ? Refinement::step
                                              : Refinement::unsaid;
  Resolution resolution = read_resolution(column, name, labels, said);
  if (resolution.is_grid) return resolution;
  if (resolution.looks_like_levels) {
    throw Error(
        "'{}' looks like levels of refinement, which give no order; name a column of steps, or "
        "insist with --cells or --as-step",
        one_line(name));
  }
  if (arguments.cells && !read_resolution(column, "", labels, Refinement::unsaid).is_count)
    throw Error("--cells: '{}' does not hold whole numbers; use --step", one_line(name));
  if (resolution.is_count && !arguments.cells)
    fmt::print(
        arguments.json ? stderr : stdout,
        "'{}' holds whole numbers, so it is read as a count of cells; --as-step reads it as a "
        "step.\n",
        one_line(name));
  if (arguments.dimensions != 1 && !resolution.is_count)
    throw Error("--dimensions goes with a count of cells, not with a step");
  resolution.dimensions = arguments.dimensions;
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

bool meets(double order, const Convergence& study, ExpectedOrder expected) {
  if (study.rows_without_error > 0) {  // a run that blew up often leaves a blank
    fmt::print("FAILED: {} no error, so the order is not judged\n",
               counted(study.rows_without_error, "row") +
                   (study.rows_without_error == 1 ? " has" : " have"));
    return false;
  }
  expected.order = order;
  const bool passed = expected.is_met_by(study.orders);
  fmt::print("{}: {} {:.4f}, expected {}{} within {}\n", passed ? "ok" : "FAILED",
             expected.is_of_fit ? "least squares gives" : "the finest pair gives",
             expected.judged(study.orders), expected.or_higher ? "at least " : "", order,
             expected.within);
  return passed;
}

bool printed_orders_follow(const Table& table, const Resolution& resolution,
                           std::size_t error_column, std::size_t order_column) {
  const std::vector<PrintedOrder> orders =
      check_printed_orders(table, resolution, error_column, order_column);
  const auto following = std::ranges::count(orders, true, &PrintedOrder::consistent);
  const bool passed = following == std::ssize(orders);
  fmt::print("{}: {} of {} follow from the printed errors, allowing for rounding\n",
             passed ? "ok" : "FAILED", following, counted(orders.size(), "printed order"));
  for (const PrintedOrder& order : orders) {
    if (order.consistent) continue;
    fmt::print("  {}: printed {}, but the errors give {:.4f} to {:.4f}\n",
               table.where(order.row, order_column), one_line(table.text(order.row, order_column)),
               order.lowest, order.highest);
  }
  return passed;
}

// Papers repeat the header "order" after each error, so the nearest to the right is meant.
std::size_t order_column_for(const Table& table, std::size_t error_column,
                             const std::string& name) {
  const std::vector<std::size_t> columns = columns_named(table, name);
  const auto next = std::ranges::upper_bound(columns, error_column);
  return next != columns.end() ? *next : named_column(table, name);
}

// A name that is repeated as often as its columns are takes them in turn. The last word of a name
// will do if no other has it, so that L2 finds "max L2".
std::size_t error_column(const Table& table, const Strings& names, std::size_t i) {
  std::vector<std::size_t> columns = columns_named(table, names[i]);
  if (std::ranges::count(names, names[i]) > 1 &&
      std::ranges::count(names, names[i]) <= std::ssize(columns))
    return columns[std::count(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(i),
                              names[i])];
  if (!columns.empty()) return named_column(table, names[i]);
  for (std::size_t column = 0; column < table.columns().size(); ++column) {
    if (table.columns()[column].ends_with(" " + names[i])) columns.push_back(column);
  }
  return columns.size() == 1 ? columns[0] : table.column(names[i]);
}

Table read_table(const OrderArguments& arguments) {
  const NamedFile file = open_named(arguments.table, arguments.format);
  Known known{.names = arguments.errors};
  known.names.push_back(arguments.step.value_or(arguments.cells.value_or("")));
  if (arguments.value) known.names.push_back(*arguments.value);
  return settled(file.table(), known);
}

int run_on_values(const OrderArguments& arguments, const std::string& column) {
  if (!arguments.errors.empty() || !arguments.printed_orders.empty())
    throw Error("--value goes with neither --error nor --printed-order");
  ValueGates gates{.largest_gci = arguments.largest_gci};
  if (arguments.expected) gates.order.emplace(arguments.expectation).order = *arguments.expected;
  const Table table = read_table(arguments);
  const Resolution resolution = resolution_of(table, arguments);
  return report_values(table, resolution, error_column(table, {column}, 0), gates, arguments.json)
             ? 0
             : 1;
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
  const Resolution resolution = resolution_of(table, arguments);
  bool passed = true;
  for (std::size_t i = 0; i < arguments.errors.size(); ++i) {
    const std::size_t column = error_column(table, arguments.errors, i);
    const Convergence study = convergence(table, resolution, column);
    if (i > 0) fmt::print("\n");
    print_orders(table, resolution, column, study);
    if (arguments.expected) passed &= meets(*arguments.expected, study, arguments.expectation);
    if (printed.empty()) continue;
    passed &= printed_orders_follow(
        table, resolution, column,
        order_column_for(table, column, printed[std::min(i, printed.size() - 1)]));
  }
  for (const std::string& note : table.data().all_notes())
    fmt::print("note: {}\n", printable(note));
  return passed ? 0 : 1;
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
            a.step),
       flag("--as-step", "Never read --step as a count", a.as_step),
       text("--cells", "COLUMN", "A count of cells, in place of --step", a.cells),
       integer("--dimensions", "The count is of all cells in so many dimensions", a.dimensions, 1,
               10),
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
