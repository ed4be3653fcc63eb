// What a check found. Reports are made from this alone.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/provenance.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/check/results/calibration.hpp"
#include "reprove/harness/check/results/claim.hpp"
#include "reprove/harness/check/results/diagnosis.hpp"
#include "reprove/harness/check/results/ensemble.hpp"
#include "reprove/harness/check/results/explanation.hpp"
#include "reprove/harness/check/results/figure.hpp"
#include "reprove/harness/check/results/published_table.hpp"
#include "reprove/harness/check/results/settings.hpp"
#include "reprove/harness/check/results/table_shape.hpp"
#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/run/runner.hpp"

namespace reprove {

enum class PaperVerdict { reproduced, differs, not_run, unpublished };
enum class BaselineVerdict { same, changed, missing, not_run };

std::string_view name(PaperVerdict verdict);
std::string_view name(BaselineVerdict verdict);

/// Something said about a paper: a departure from its text, or a gap in it.
struct Note {
  std::string name;
  std::string text;    ///< what the paper says
  std::string choice;  ///< what we do
};

/// Where a group of suites comes from.
struct Source {
  std::string id;
  std::string title;
  std::string citation;
  std::vector<Note> departures;
  std::vector<Note> assumptions;
  std::vector<Note> errata;
  bool is_built_in = false;  ///< so tiers, readings and kernels apply
};

/// The runs that a failure comes from.
struct Runs {
  struct Run {
    std::string name;
    std::string shell_line;  ///< may be empty; see Job
  };

  std::vector<Run> first;  ///< a few
  std::size_t count = 0;
};

Runs runs_of(const std::vector<Job>& jobs);

struct CellResult {
  std::optional<double> computed;
  std::string text;       ///< the same as it is compared and stored
  std::string published;  ///< as printed; empty if there is none
  Number printed;         ///< the same, with the precision that it is judged at
  std::optional<double> baseline_value;
  PaperVerdict paper = PaperVerdict::not_run;
  BaselineVerdict baseline = BaselineVerdict::not_run;
  Strings departures;
  Strings dropped_departures;
  std::string reason;     ///< why it is expected to differ from the paper, or to have no value
  std::string error;      ///< why it could not be computed
  Strings failures;       ///< why it fails the gate
  bool is_blank = false;  ///< the table has no value here, as at the top of a column of orders
  double severity = 0;    ///< see Mismatch

  // Of an order that differs, and the two errors that it is of.
  bool fits_published_errors = false;
  bool has_differing_errors = false;

  Runs runs;  ///< if it fails

  [[nodiscard]] bool blew_up_as_declared() const {
    return paper == PaperVerdict::unpublished && !reason.empty();
  }

  /// The computed value in the published notation, with so many more digits.
  [[nodiscard]] std::string shown(int extra_digits = 0) const;
};

struct TableResult {
  TableShape shape;
  std::vector<CellResult> cells;
  bool has_published = false;
  Tolerances published_tolerance;
  std::optional<Tolerances> baseline_tolerance;  ///< none if no baseline was consulted

  /// The departures that any of the cells makes, each once.
  [[nodiscard]] Strings departures() const;
};

/// A further table that a suite reports. Nothing in it is judged.
struct Appendix {
  std::string id;
  std::string title;
  std::string caption;
  TableResult table;
  Strings notes;  ///< for the suite's
};

struct ClaimResult {
  std::string id;
  Origin origin;
  std::string statement;
  std::string criterion;
  std::string remark;
  ClaimVerdict paper = ClaimVerdict::not_run;
  BaselineVerdict baseline = BaselineVerdict::not_run;
  Measures measures;
  std::string error;
  Strings failures;
  bool blew_up_as_declared = false;
  Runs runs;  ///< if it fails

  [[nodiscard]] std::string_view verdict() const { return in_words(paper, origin.basis); }
};

struct SuiteResult;

struct Failure {
  std::string text;
  double severity = HUGE_VAL;  ///< see Mismatch

  // Where it lies, if that is one cell or claim.
  const SuiteResult* part = nullptr;
  const CellResult* cell = nullptr;
  const ClaimResult* claim = nullptr;
};

/// A whole output against one golden file, or a variant's against the main run's.
struct GoldenVerdict {
  bool is_against_baseline = true;
  Comparison comparison;
  Comparison rest;      ///< what of it belongs to none of the table's cells
  std::string variant;  ///< empty against a golden file

  [[nodiscard]] bool is_of_fields() const { return comparison.unit != "cell"; }
  [[nodiscard]] std::string golden_kind() const {
    if (!variant.empty()) return "main run";
    return is_against_baseline ? "baseline" : "published file";
  }
  [[nodiscard]] std::vector<Failure> graded_failures() const;
  [[nodiscard]] Strings failures() const;
};

struct MatchTally {
  std::size_t all = 0;
  std::size_t match = 0;
};

struct ClaimTally {
  std::size_t all = 0;
  std::size_t hold = 0;
  std::size_t fail = 0;  ///< in their own right
  std::size_t fail_under_assumptions = 0;
  std::size_t inconclusive = 0;
  std::size_t not_run = 0;
};

/// Counts of cells and claims.
struct Tally {
  std::size_t cells = 0;
  std::size_t computed = 0;
  std::size_t published = 0;  ///< cells with a published value
  std::size_t published_not_run = 0;
  std::size_t unpublished_computed = 0;
  std::size_t reproduced = 0;
  std::size_t with_departures = 0;  ///< among the reproduced
  std::size_t differ = 0;
  std::size_t differ_as_declared = 0;
  std::size_t not_run = 0;
  std::size_t blown_up_as_declared = 0;
  std::size_t baseline_same = 0;
  std::size_t baseline_changed = 0;
  std::size_t baseline_missing = 0;
  std::size_t blind = 0;  ///< see Comparison
  ClaimTally claims;      ///< what a paper or a suite file states
  ClaimTally own_checks;
  MatchTally fields;      ///< each once for each golden file
  MatchTally values;      ///< likewise, those of a text or a table that are in no cell
  MatchTally statistics;  ///< of ensembles

  [[nodiscard]] bool is_empty() const {
    return cells + claims.all + own_checks.all + fields.all + values.all + statistics.all == 0;
  }
};

enum class Status { passed, failed, error, skipped, expected_failure };
inline constexpr std::array<std::string_view, 5> status_names{"passed", "failed", "error",
                                                              "skipped", "expected-failure"};

/// What a suite file says of a test as a whole.
struct TestTerms {
  Path real_file;
  std::string source;  ///< the id of that file
  std::string name;    ///< within it, as in "ccx/beam"
  Strings keys;        ///< under which a setting for just this test, or this output, stands there
  Strings tags;
  std::string expected_failure;  ///< the reason; empty if it is to pass
  SharedNames shared_names;      ///< that no comparison of its own accounts for
};

struct SuiteResult {
  std::string id;
  std::string title;
  std::string caption;
  std::optional<TableResult> table;
  std::vector<ClaimResult> claims;
  std::vector<GoldenVerdict> outputs;
  std::vector<Figure> figures;
  std::vector<Appendix> appendices;
  std::optional<EnsembleResult> ensemble;
  std::optional<Explanation> explanation;
  std::optional<Calibration> calibration;
  std::optional<Diagnosis> diagnosis;
  std::optional<Path> file;        ///< the suite file that declares it
  std::vector<Path> golden_files;  ///< which no report may write over
  Strings origin;
  Strings notes;
  std::string advice;      ///< what to try next, if it fails
  Strings errors;          ///< what could not be checked
  Strings other_failures;  ///< those that belong to no cell or claim

  TestTerms test;
  std::vector<SuiteResult> parts;  ///< one for each of its outputs; their errors are its own too
  std::string skipped;             ///< the reason
  bool lacks_baseline = false;
  bool fails_as_expected = false;
  bool is_new_failure = false;  ///< it did not fail when its file was last checked
  double seconds = 0;           ///< of its runs

  std::optional<PublishedTable> published;    ///< none for published fields
  std::string first_run;                      ///< of a user's program, as it was typed
  std::shared_ptr<const SuiteResult> search;  ///< what `explain` made of its table; may be null
  Runs runs;                                  ///< all of a suite file's test, if it fails

  /// Every reason why the suite fails, each with its place, and with those of its parts.
  [[nodiscard]] std::vector<Failure> graded_failures() const;
  [[nodiscard]] Strings failures() const;

  /// The gravest error or failure; empty if there is none.
  [[nodiscard]] std::string worst() const;

  [[nodiscard]] Status status() const;

  /// Its own values or output, and not its parts'.
  [[nodiscard]] bool has_left_baseline() const;

  /// Whether the gate lets it through.
  [[nodiscard]] bool passed() const {
    return status() != Status::failed && status() != Status::error;
  }
  [[nodiscard]] Tally tally() const;

  /// Itself, and then its parts.
  [[nodiscard]] std::vector<const SuiteResult*> with_parts() const;
};

struct StoredResult {
  Path file;
  std::string job;
  bool was_read = false;  ///< in place of computing it
  BaselineVerdict verdict = BaselineVerdict::not_run;
  double largest_difference = 0;
  double tolerance = 0;
  std::string failure;
};

struct Results {
  Settings settings;
  Provenance provenance;
  std::vector<Source> sources;
  std::vector<SuiteResult> suites;
  bool counts_tests =
      false;  ///< its suites are the tests of a tree, and cells are only their details
  std::vector<StoredResult> stored;
  std::vector<Grade> grades;  ///< of a calibration, the bluntest first
  JobCounts jobs;
  int threads = 0;
  double seconds = 0;
  Strings warnings;
  std::string advice;  ///< what to try next, for all its suites
  /// Of a search for conventions: the same suites as `check` judges them, each with its `search`.
  std::shared_ptr<const Results> checked;

  [[nodiscard]] Tally tally() const;
  [[nodiscard]] bool has_built_in_suites() const;
  [[nodiscard]] std::vector<const SuiteResult*> with_parts() const;
  [[nodiscard]] std::size_t count(Status status) const;
  [[nodiscard]] bool skips_all() const {
    return !suites.empty() && count(Status::skipped) == suites.size();
  }

  /// One line. How reprove was built bears only on the built-in suites.
  [[nodiscard]] std::string made_by() const;
  [[nodiscard]] bool is_explanation() const { return !suites.empty() && suites[0].explanation; }
  [[nodiscard]] bool is_calibration() const { return !suites.empty() && suites[0].calibration; }

  /// 0: all as expected; 1: a check failed; 2: something could not be checked.
  [[nodiscard]] int exit_status() const;
};

/// The text of results.json; see docs/formats.md.
std::string to_json(const Results& results);
std::string to_json(const Comparison& comparison);

/// What stands in place of results.json while there are no results.
std::string unfinished_json(const std::string& cause);

}  // namespace reprove
