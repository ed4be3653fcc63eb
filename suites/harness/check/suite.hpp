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

struct TableSpec {
  TableShape shape;
  std::vector<Cell> cells;
  std::optional<Path> published;
  TableFormat published_format;
  Tolerance published_tolerance{.printed = true};
  bool covers_published = true;  ///< the published table has exactly these cells, all filled
  Tolerance baseline_tolerance;
  std::function<std::vector<Figure>(const TableResult&)> figures;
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
};

/// Every job that the suite needs, repeats included.
std::vector<Job> jobs_of(const Suite& suite);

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

/// The suites named by id or family, in the families' order; all of them for no names. Throws
/// Error, with the valid names, for an unknown one.
Plan select_suites(const std::vector<Family>& families, const Strings& names,
                   const Settings& settings);

}  // namespace reprove
