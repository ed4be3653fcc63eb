// What a suite file says. schema.cpp has the meaning and the default of each member.
#pragma once

#include "reprove/harness/analysis/equations/coordinates.hpp"
#include "reprove/harness/check/ensemble/ensemble.hpp"
#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/data/table.hpp"
#include "reprove/harness/suite_file/columns/syntax.hpp"
#include "reprove/harness/suite_file/sweep.hpp"

namespace reprove::suite_file {

struct NeedDescription {
  Texts words;  ///< a program or a file, or else a command
  bool is_command = false;
};

struct UseDescription : Place {
  std::optional<Text> test, as;
  Text file;
};

struct RunDescription {
  std::vector<Texts> commands;
  std::optional<Text> directory, ranks;
  Texts templates, copies;  ///< each key is a destination, or empty for the source's own name
  Texts inputs, environment;
  double timeout = 0, memory_gb = 0;
  std::optional<double> seconds;
  int cores = 0;
  std::optional<bool> parallel;
  bool cache = false, timed = false;

  std::vector<NeedDescription> needs;
  std::vector<UseDescription> uses;
  std::vector<int> exit_statuses;
  Texts log_has, log_lacks, skip_if_log;
};

/// It has one of the first four.
struct ValueDescription {
  std::optional<Text> regex, json, csv, exact, file, column, field, norm, time, values;
  Texts row, coordinates, axes, up_to_constant, minus;
};

struct ColumnTolerance : Tolerance, Place {
  std::string name;
};

struct CellTolerance : Tolerance, Place {
  Texts row;  ///< a label for some of the row keys
  Text column;
};

struct ToleranceDescription : Tolerance {
  std::vector<ColumnTolerance> columns;
  std::vector<CellTolerance> cells;
  bool envelope = false;

  [[nodiscard]] Tolerances by_column() const;
};

struct OrderDescription : Place {
  Texts path;  ///< each key narrows the columns or the studies that are meant
  double number = 0;
  std::optional<Syntax> expression;  ///< in place of the number
};

struct DifferenceDescription : Place {
  Texts row;
  std::optional<Text> column;
  Text reason, published;
};

struct PlotDescription {
  Texts of;
  std::optional<Text> against, x, y;
  std::optional<std::size_t> log;  ///< none, x, y or xy
};

struct EnsembleDescription : Place {
  std::optional<Text> vary;
  std::size_t runs = 0;
  std::optional<Window> after;
  double false_alarms = 0;
};

struct TableDescription : Place, RunDescription {
  std::string name;

  Sweep rows, columns;
  std::optional<ValueDescription> value;  ///< it excludes `output` and `outputs`

  std::optional<Text> output, interpolate;
  Texts key, ignore, fields;
  std::optional<bool> text;
  std::optional<double> mesh_abs;
  bool same_nan = false, same_lines = false;

  std::optional<Text> baseline, published;
  TableFormat format;
  ToleranceDescription tolerance, published_tolerance;
  std::vector<DifferenceDescription> known_differences;
  std::vector<Texts> conventions;  ///< the options of each, which have its name as their key
  Texts record, extrapolate;
  std::vector<Syntax> derived, require;

  std::vector<OrderDescription> orders;
  double order_tolerance = 0;
  std::optional<Text> step, cells;
  std::optional<int> dimensions;
  std::optional<Texts> group;

  Text caption;
  std::optional<std::vector<PlotDescription>> plots;  ///< empty for `plot = false`

  std::optional<EnsembleDescription> ensemble;
  Texts each, exclude, tags;
  std::optional<Text> expect_failure, disabled;  ///< the reasons
  bool only_with_baseline = false, common_rows = false;
  std::vector<Node> outputs, for_output, same, overrides;  ///< layers of further keys

  /// Whether how its run ends is enough for it to pass.
  [[nodiscard]] bool judges_its_end() const { return !exit_statuses.empty() || !log_has.empty(); }

  /// Each name that derived, require, order, extrapolate, step, cells, group and plot speak of,
  /// once. Besides an output's, these may be derived columns, groups, variables or pi.
  [[nodiscard]] Strings names_in_use() const;
};

struct EquationDescription : Place {
  equations::Coordinates coordinates;
  std::optional<std::size_t> geometry, language;  ///< by their places in their enums
  std::vector<Texts> domain;  ///< two ends, which have a coordinate as their key
  Texts defined, solution, operators, formulas;
};

struct FileDescription {
  int format = 0;
  std::optional<Text> title;
  Text citation;
  Texts variables, secrets;
  std::optional<EquationDescription> equation;
  std::optional<Node> defaults;
  std::vector<Node> tables, tests;
};

}  // namespace reprove::suite_file
