// What it means that a suite's table and a golden one have different rows or columns.
#pragma once

#include <memory>

#include "reprove/harness/base/text.hpp"

namespace reprove {

class GoldenTable;
struct TableSpec;

/// What the golden files give rise to, before anything is computed.
struct Remarks {
  Strings notes;
  Strings failures;
  std::vector<Strings> rows_left_out;  ///< published ones, to show as not run
};

class Coverage {
 public:
  virtual ~Coverage() = default;

  /// Throws Error if the table cannot be judged by it.
  virtual void account_for_published(const TableSpec& spec, const GoldenTable& published,
                                     Remarks& remarks) const = 0;
  virtual void account_for_baseline(const TableSpec& spec, const GoldenTable& baseline,
                                    Remarks& remarks) const = 0;
};

/// The golden tables may have blanks, and more rows and columns, which are named as left out.
std::shared_ptr<const Coverage> part_coverage();

/// The published table must have just the suite's rows, all filled.
std::shared_ptr<const Coverage> exact_coverage();

/// The cells are what one run gave, so whatever it left out is a failure.
std::shared_ptr<const Coverage> whole_output_coverage(Strings ignored_columns);

}  // namespace reprove
