#pragma once

#include <string>
#include <vector>

#include "reprove/harness/data/table.hpp"
#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {

/// The key `value`: how a cell's number is found in what a run gave.
class Extractor {
 public:
  Extractor(const ValueDescription& value, const TableFormat& format);

  /// Every text that may hold placeholders.
  [[nodiscard]] const Texts& templates() const { return templates_; }

  /// The file to read, with any choice of a table; "-" for standard output.
  [[nodiscard]] std::string file(const Bindings& bindings) const { return expand(file_, bindings); }

  struct Found {
    Number number;
    std::string text;    ///< with its printed digits, as any program reads it
    std::string source;  ///< the file and the line, for people
  };

  /// Throws Error unless it finds a finite number.
  [[nodiscard]] Found operator()(const Output& output, const Bindings& bindings) const;

 private:
  enum class Kind { regex, json, csv };

  [[nodiscard]] Found from_table(const NamedOutput& output, const Bindings& bindings) const;
  [[nodiscard]] Found from_text(const NamedOutput& result, const Bindings& bindings) const;
  [[nodiscard]] Found number_in(const std::string& text, std::string source) const;

  Kind kind_ = Kind::regex;
  std::string selector_;  ///< the pattern, the field or the column
  std::string file_ = "-";
  Bindings row_;  ///< in a table, the column values that pick the row; none for the last row
  TableFormat format_;
  Texts templates_;
};

/// The one group of a pattern, at its last match. Throws Error if there is none, if it is part of a
/// number, or if a later place that the pattern speaks of has a value that the group does not take.
std::string_view last_match(const std::string& pattern, const std::string& text);

/// The text of a field such as "errors.l2", "levels.0.h" or "/a/b" in JSON, which may follow lines
/// of other output. Throws Error.
std::string json_field(std::string_view text, const std::string& field);

}  // namespace reprove::suite_file
