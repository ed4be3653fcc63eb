// A suite against one of its golden files. compare() judges; this finds the suite's cells in that.
#pragma once

#include "reprove/harness/check/suite.hpp"
#include "reprove/harness/compare/compare.hpp"

namespace reprove {

/// A published file or a baseline, ready to be compared.
struct Golden {
  bool is_baseline = false;
  Dataset data;
  CompareOptions options;
  Strings notes;
  std::optional<PublishedTable> published;  ///< unless it is a baseline, or fields
};

// These throw Error for a file that is unreadable, or that the cells cannot be found in.
Golden read_published(const TableSpec& spec);
/// Nothing if there is no such file.
std::optional<Golden> read_baseline(const std::optional<Path>& file, const TableSpec& spec);

struct GoldenValue {
  std::string text;
  Number number;                     ///< with the precision that it was printed to
  std::optional<Mismatch> mismatch;  ///< if the suite's value is not within tolerance of it
  bool is_blind = false;             ///< it is, but by an envelope that could catch nothing
};

struct Match {
  Comparison comparison;
  std::vector<std::optional<GoldenValue>> cells;  ///< the suite's, and then those of `other_rows`
  std::vector<Strings> other_rows;                ///< that only the golden table has
  Strings other_columns;

  // Where the suite's rows and columns stand in the golden table.
  std::optional<Table> table;
  std::vector<std::optional<std::size_t>> rows;
  std::vector<std::optional<std::size_t>> columns;

  Comparison rest;  ///< the failures that belong to no cell
  Differences differences;
};

/// `values` has a text for each cell, or none to see only where the cells stand. The watcher's
/// `on_word` and `on_values` follow it. Throws Error.
Match match(const Golden& golden, const TableSpec& spec, const Strings& values = {},
            const Observer& watcher = {});

/// The suite's side of that comparison. A whole output needs no values.
Dataset dataset_of(const TableSpec& spec, bool for_baseline, const Strings& values = {});

/// The suite's cell that a value of that dataset belongs to. `side` is 0 if it is the expected one.
std::optional<std::size_t> cell_at(const TableSpec& spec, const Spot& spot, std::size_t side = 1);

/// The options for comparing that dataset.
CompareOptions options_for(const TableSpec& spec, bool for_baseline);

/// A value that we have computed, as a cell's text. It does not pass for a count if it is large.
std::string cell_text(double value);

/// A table with a row for each measure, to be set against the baseline of a suite without cells.
TableSpec table_of_measures(const std::vector<ClaimResult>& claims, Strings& values);

}  // namespace reprove
