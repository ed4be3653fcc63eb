// Which fields the options speak of.
#pragma once

#include <set>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/compare/comparison.hpp"

namespace reprove::fields {

/// Remembers which of the options' names fitted something, in any number of files.
class Selection {
 public:
  explicit Selection(CompareOptions given) : options(std::move(given)) {}

  /// Whether a field is to be compared. A name also stands for its members and attributes.
  bool takes(const std::string& name);

  /// Whether a folder's file is.
  bool takes_file(const std::string& name) { return !fits_any(options.ignored, name); }

  /// The tolerance that was given for its name, or else for the last pattern that fits; or null.
  const Tolerance* own_tolerance(const std::string& name);

  [[nodiscard]] bool has_tolerance_by_name(const std::string& name) const;
  [[nodiscard]] bool has_seen_any() const { return !seen_.empty(); }

  /// The options for a table, with only the names that it has.
  CompareOptions for_columns(const Strings& columns);

  /// Throws Error for a name that fitted nothing. A pattern of what to ignore need not.
  void require_all_used() const;

  const CompareOptions options;

 private:
  bool fits_any(const Strings& patterns, const std::string& name);

  std::set<std::string> used_;
  std::set<std::string> seen_;
};

}  // namespace reprove::fields
