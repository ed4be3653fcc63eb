// Which columns, fields and files the options speak of.
#pragma once

#include <map>
#include <set>

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/data/dataset.hpp"

namespace reprove {

/// What the options say of one column or field.
struct Treatment {
  bool is_ignored = false;
  bool is_chosen = true;
  const Tolerance* tolerance = nullptr;  ///< its own: by its name, or else by the last pattern
  bool is_by_name = false;

  [[nodiscard]] bool is_compared() const { return is_chosen && !is_ignored; }
};

/// Remembers which of the options' names fitted something, in any number of tables and files.
class Selection {
 public:
  explicit Selection(CompareOptions given) : options(std::move(given)) {}

  /// One for each column. Throws Error if a name is that of several.
  const std::vector<Treatment>& of_columns(const Table& table);

  /// A name also stands for the field's members and attributes.
  Treatment of_field(const std::string& name);

  /// The key columns, with the one to interpolate along as the last; none unless it has them all.
  std::vector<std::size_t> keys_of(const Table& table);

  [[nodiscard]] bool has_seen_any() const { return !seen_.empty(); }

  /// The names and patterns that the options give.
  [[nodiscard]] Strings names() const;

  /// Throws Error for a name that fitted nothing. A pattern of what to ignore need not.
  void require_all_used(const Dataset& dataset) const;

  [[nodiscard]] SharedNames shared_names() const;

  const CompareOptions options;

 private:
  using Fitting = std::function<std::vector<std::size_t>(const std::string& name)>;
  std::vector<Treatment> treatments(const Strings& names, const Fitting& fitting);

  std::map<Strings, std::vector<Treatment>> known_;
  std::set<std::string> used_;
  std::set<std::string> shared_in_use_;
  Strings seen_;
};

}  // namespace reprove
