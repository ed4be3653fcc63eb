// How a suite is declared: what to compute, and what to compare it with.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/check/ensemble/ensemble.hpp"
#include "reprove/harness/check/golden/envelope.hpp"
#include "reprove/harness/check/golden/own_tolerances.hpp"
#include "reprove/harness/check/results/results.hpp"
#include "reprove/harness/data/table.hpp"
#include "reprove/harness/run/job.hpp"

namespace reprove {

/// A cell that is expected to differ from the paper. It fails the gate if it stops differing.
struct KnownDifference {
  std::string reason;
  std::string published;  ///< if given, the printed value that the reason is about
};

struct ErrorProbe;

/// The errors that an order of convergence lies between: in its own row, and in another.
struct OrderOf {
  std::size_t column = 0;
  std::size_t other_row = 0;
  std::array<double, 2> steps{};  ///< of those two rows
};

struct Cell {
  std::optional<Recipe<double>> recipe;  ///< none if this tier leaves the cell out
  Strings departures;                    ///< that bear on it; the printed reading does without them
  std::optional<KnownDifference> known_difference;
  std::optional<Tolerance> baseline_tolerance;  ///< in place of its column's
  bool is_blank = false;                        ///< the table has no value here
  bool is_unrecorded = false;                   ///< it is known to have no baseline value yet

  /// Where in the outputs of its recipe the value stands; may be empty.
  std::function<std::string(const Outputs&)> source;

  /// The value as a program printed it, with a decimal point; empty if we computed it.
  std::function<std::string(const Outputs&)> printed;

  std::shared_ptr<const ErrorProbe> probe;  ///< may be null
  std::optional<OrderOf> order_of;
};

/// Something that could have been done in several ways. The first option is where `explain` starts.
struct Convention {
  std::string name;
  Strings options;
};

/// An option for each convention.
using Choices = std::vector<std::size_t>;

/// What a column is judged by. Every column is written to the baseline.
enum class ColumnRole {
  result,         ///< the baseline and the published table
  ingredient,     ///< the same, but the published table may lack it
  printed_order,  ///< only the published table
  recorded        ///< nothing
};

/// What a published table must have, if each cell has a recipe of its own.
enum class Coverage {
  exact,  ///< just the suite's rows, all filled
  part    ///< at least those, and it may have blanks
};

struct TableSpec;

/// What one run gave. All of it is judged, and the cells only show some of it.
struct WholeOutput {
  Dataset given;
  Dataset judged;  ///< the same, or its profile at the published points
  bool is_interpolated = false;
  bool shows_table = false;  ///< the cells are those of its only table, and not gathered from it
  /// The column there of each row key, and of each column that is neither gathered nor added.
  std::vector<std::size_t> keys;
  std::vector<std::size_t> columns;
  std::size_t first_added = 0;       ///< of the suite's columns
  OwnTolerances own_tolerances;      ///< against the baseline, for the values in no cell
  Envelopes envelopes;               ///< likewise, for its series
  bool has_own_folder = false;       ///< the baseline's holds nothing else
  bool is_among_references = false;  ///< the baseline is, which the project's own tools may read
  bool common_rows = false;  ///< as a variant's, it is held only to the rows that both runs have
  /// What the suite makes of an earlier output. Throws Error.
  std::function<TableSpec(const Dataset&)> spec_for;
};

struct TableSpec {
  TableShape shape;
  std::vector<Cell> cells;
  std::map<std::size_t, ColumnRole> roles;  ///< of the columns that do not have the usual one
  std::map<std::size_t, std::vector<std::size_t>> ingredients;  ///< of each derived column
  std::optional<Path> published;
  std::map<std::size_t, std::size_t> published_places;  ///< of columns whose name does not tell
  Tolerances published_tolerance{{.printed = true}};
  Tolerances baseline_tolerance;
  Path envelope_file;      ///< where it is, or would be
  CompareOptions options;  ///< without tolerances
  Coverage coverage = Coverage::exact;
  std::optional<WholeOutput> output;
  Strings notes;
  std::function<std::vector<Figure>(const TableResult&)> figures;

  // For `explain`: any cell under any choice of conventions.
  std::vector<Convention> conventions;
  std::function<Recipe<double>(std::size_t row, std::size_t column, const Choices&)> variant;

  [[nodiscard]] ColumnRole role_of(std::size_t column) const {
    return roles.contains(column) ? roles.at(column) : ColumnRole::result;
  }
  [[nodiscard]] bool baseline_judges(std::size_t column) const {
    return role_of(column) == ColumnRole::result || role_of(column) == ColumnRole::ingredient;
  }
};

struct Agreement;

/// A key of a suite file as it holds for one test.
struct Setting {
  std::string text;
  std::string place;

  auto operator<=>(const Setting&) const = default;
};

struct Suite {
  std::string id;
  std::string title;
  std::string caption;
  std::optional<Path> baseline;  ///< of the table, or else of the claims' measures
  std::optional<TableSpec> table;
  std::vector<Claim> claims;
  std::vector<Recipe<Figure>> figures;
  bool baseline_is_optional = false;  ///< a suite file with another check need not have the file
  Strings origin;                     ///< where the numbers come from, for baselines and reports
  Reading reading = Reading::recovered;
  std::vector<Recipe<Appendix>> appendices;  ///< from the jobs of its cells
  std::optional<Path> file;                  ///< the suite file that declares it

  std::map<Path, std::string> golden_stamps;  ///< as they were before any run started
  /// The published files and the inputs of all its file's tables, which nothing may replace.
  std::shared_ptr<const std::set<Path>> sources;

  TestTerms test;
  std::function<std::vector<Setting>()> settings;            ///< may be empty
  std::shared_ptr<const std::vector<Agreement>> agreements;  ///< may be null
  bool needs_evidence = false;  ///< it fails unless some number is compared
  bool has_published = false;

  bool is_ensemble = false;
  std::optional<Ensemble> ensemble;  ///< in place of a table, once its runs are done

  std::vector<Suite> parts;  ///< in place of a table, one for each of a run's outputs
  std::string role;          ///< of a part: the same for the one that a variant gives in its place
  bool is_gone = false;      ///< a part that only its baseline still speaks of

  // Why a suite file's suite has no table.
  Strings faults;  ///< of its program
  Strings errors;  ///< that keep it from being checked
  std::string skipped;

  /// Its parts, or else itself.
  [[nodiscard]] std::span<const Suite> judged_parts() const {
    return parts.empty() ? std::span(this, 1) : parts;
  }

  /// A failure for each golden file that has been written since.
  [[nodiscard]] Strings rewritten_golden_files() const;
};

/// The declaration is at fault and not the program, even if it took a run to show that.
class SuiteMistake : public Error {
 public:
  using Error::Error;
};

/// A suite whose cells are known only after a run.
struct PendingSuite {
  Suite heading;  ///< without a table or claims
  Recipe<Suite> whole;
  std::function<SharedNames()> names_in_golden_files;  ///< which it tells without a run
};

using PlannedSuite = std::variant<Suite, PendingSuite>;

/// The suite, or its heading.
const Suite& as_declared(const PlannedSuite& suite);

bool has_published_table(const PlannedSuite& planned);

/// A variant of a test, whose outputs must be those of its main run.
struct Agreement {
  std::string name;
  PlannedSuite run;
};

/// The suite as its finished runs make it, which may be `room`. If they failed or were skipped, it
/// says so, and has no table.
const Suite& with_runs(const PlannedSuite& planned, const Runner& runner, Suite& room);

/// Every job that the suite needs, repeats included.
std::vector<Job> jobs_of(const PlannedSuite& planned);

/// The same without those of its variants.
std::vector<Job> main_jobs_of(const PlannedSuite& planned);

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
  std::vector<PlannedSuite> suites;
  bool counts_tests = false;  ///< see Results
  /// Whether the name, which a suite file inherits or gives, fits a golden file of any test that
  /// shares it, chosen or not. May be empty.
  std::function<bool(const Path& file, const SharedName&)> fits_golden_file;
};

std::vector<Job> jobs_of(const Plan& plan);

/// Adds the suites named by id or family, in the families' order. Throws Error, with the valid
/// names, for an unknown one.
void add_suites(const std::vector<Family>& families, const Strings& names, Plan& plan);

/// Every suite of the families.
Plan whole_plan(const std::vector<Family>& families, const Settings& settings);

}  // namespace reprove
