// How a suite is declared: what to compute, and what to compare it with.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/check/results.hpp"
#include "reprove/harness/jobs/job.hpp"
#include "reprove/harness/tables/table.hpp"

namespace reprove {

/// A cell that is expected to differ from the paper. It fails the gate if it stops differing.
struct KnownDifference {
  std::string reason;
  std::string published;  ///< if given, the printed value that the reason is about
};

struct Cell {
  std::optional<Recipe<double>> recipe;  ///< none if this tier leaves the cell out
  Strings departures;
  Strings dropped_departures;  ///< those that the printed reading does without
  std::optional<KnownDifference> known_difference;
};

/// Something that could have been done in several ways. The first option is where `explain` starts.
struct Convention {
  std::string name;
  Strings options;
};

/// An option for each convention.
using Choices = std::vector<std::size_t>;

/// How a suite's cells relate to those of its golden tables.
enum class Coverage {
  exact,         ///< the published table has just these cells, all filled
  part,          ///< it may have blanks, and more rows and columns, which are reported as left out
  whole_output,  ///< they are what one run gave, so whatever it left out is a failure
};

struct TableSpec {
  TableShape shape;
  std::vector<Cell> cells;
  std::optional<Path> published;
  TableFormat published_format;
  Tolerances published_tolerance{{.printed = true}};
  Tolerances baseline_tolerance;
  Coverage coverage = Coverage::exact;
  Strings ignored_columns;  ///< of a whole output
  bool is_text = false;  ///< the cells are the numbers of a text, and so are those of a golden file
  Strings notes;         ///< what of an output is in no cell
  std::function<std::vector<Figure>(const TableResult&)> figures;

  // For `explain`: any cell under any choice of conventions.
  std::vector<Convention> conventions;
  std::function<Recipe<double>(std::size_t row, std::size_t column, const Choices&)> variant;
};

struct Finding {
  ClaimVerdict verdict = ClaimVerdict::inconclusive;
  std::vector<Measure> measures;
};

constexpr ClaimVerdict holds_if(bool criterion_met) {
  return criterion_met ? ClaimVerdict::holds : ClaimVerdict::refuted;
}

struct Claim {
  std::string id;
  std::string origin;  ///< where the paper says it, or "ours"
  std::string statement;
  std::string criterion;
  std::optional<Recipe<Finding>> recipe;        ///< none if this tier leaves the claim out
  ClaimVerdict expected = ClaimVerdict::holds;  ///< any other verdict fails the gate
  std::string remark;                           ///< a caveat, or why it is not expected to hold
};

struct Suite {
  std::string id;
  std::string title;
  std::string caption;
  std::optional<Path> baseline;  ///< of the table, or else of the claims' measures
  std::optional<TableSpec> table;
  std::vector<Claim> claims;
  std::vector<Recipe<Figure>> figures;
  bool baseline_is_optional = false;  ///< its absence does not fail the gate
  bool is_demonstration = false;      ///< it shows what a misprint does, so its failures are notes
  Strings origin;                     ///< where the numbers come from, for baselines and reports

  /// For a suite whose cells are only known after a run: see complete().
  std::shared_ptr<const Recipe<Suite>> completion;
  std::string failure;  ///< why that run failed
};

/// Every job that the suite needs, repeats included.
std::vector<Job> jobs_of(const Suite& suite);

/// A plot of these series, with the frame's title and axes.
Recipe<Plot> panel(const Plot& frame, const std::vector<Recipe<Series>>& series);

/// A paper's "Figure NUMBER".
Recipe<Figure> numbered_figure(const std::string& number, const std::string& caption,
                               const std::vector<Recipe<Plot>>& panels);

/// The suites of one paper.
struct Family {
  Source source;
  std::function<std::vector<Suite>(const Settings&)> suites;
};

/// What a check runs.
struct Plan {
  Settings settings;
  std::vector<Source> sources;
  std::vector<Suite> suites;
};

/// Those of every suite, and of their completions, which add no others.
std::vector<Job> jobs_of(const Plan& plan);

/// Adds the suites named by id or family, in the families' order. Throws Error, with the valid
/// names, for an unknown one.
void add_suites(const std::vector<Family>& families, const Strings& names, Plan& plan);

/// Every suite of the families.
Plan whole_plan(const std::vector<Family>& families, const Settings& settings);

/// Replaces each suite that has a completion by what it gives. Needed before a check.
void complete(Plan& plan, Runner& runner);

}  // namespace reprove
