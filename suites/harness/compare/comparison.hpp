// What a comparison is asked, and what it finds.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/compare/tolerance.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {

/// A name in rules that many files share. It need fit only one of them.
struct SharedName {
  std::string_view kind;  ///< "column" or "output"
  std::string name;
  std::string place;  ///< where it was given

  auto operator<=>(const SharedName&) const = default;
};

/// Whether each has fitted anything.
using SharedNames = std::map<SharedName, bool>;

struct CompareOptions {
  Tolerances tolerances;
  std::vector<std::string> keys;  ///< rows are matched by these columns; without any, by position
  std::vector<std::string> ignored;  ///< columns, fields or files that are not compared
  std::size_t worst = 10;            ///< how many failures of each kind to list
  /// If a column is named, the actual table is a profile along it, and is read at the expected
  /// points.
  std::string interpolate;
  std::vector<std::string> fields;       ///< if any, only these fields or columns are compared
  std::optional<double> mesh_tolerance;  ///< for coordinates, in place of their round-off
  bool same_nan = false;                 ///< NaN passes where both sides have it
  bool as_text = false;                  ///< files are read as words, whatever tables they have
  TableFormat format;                    ///< how files are read
  /// The expected side is a paper's table, whose blank states nothing. A tolerance of the printed
  /// digits says so too.
  bool is_published = false;
  /// One of many files under common rules. It need have no numbers, nor the columns that they name.
  bool is_one_of_many = false;
  std::vector<SharedName> shared_names;  ///< those columns; the comparison says which it has
  bool same_lines = false;               ///< in a text, blank lines and line breaks count too
};

/// The option that would leave a difference out.
struct Remedy {
  enum class Option { none, ignore, skip, pick, same_nan };
  enum class Syntax { command, suite, matcher };

  Option option = Option::none;
  std::string argument;

  /// "--ignore 'time'"; empty for none.
  [[nodiscard]] std::string describe(Syntax syntax = Syntax::command) const;
  bool operator==(const Remedy&) const = default;
};

/// Anything but a value out of tolerance.
struct Finding {
  enum class Kind {
    // These fail.
    missing,     ///< a row, column, line, field, step or file that the result lacks
    extra,       ///< one that the result must not have
    repeated,    ///< a key
    differs,     ///< words, a unit, a shape or a mesh
    not_finite,  ///< outside the values that were compared
    no_numbers,
    // These pass.
    left_out,  ///< by the user
    further,   ///< only the result has it, so a new baseline would hold more
    remark
  };

  Kind kind = Kind::remark;
  std::string text;
  Remedy remedy;

  [[nodiscard]] bool fails() const { return kind < Kind::left_out; }
};

struct Mismatch {
  std::string place;  ///< file, line and column
  std::string row;    ///< its key, or its number from 1
  std::string column;
  std::string expected;
  std::string actual;
  std::string cause;
  double severity = 0;  ///< the difference over what is allowed; infinite if there is no such ratio
  Remedy remedy;

  [[nodiscard]] std::string describe() const;
};

/// The account of a column, in all the tables that have it, or of a field, or of a text's numbers.
struct ColumnComparison {
  std::string name;
  std::string tolerance;
  std::size_t compared = 0;
  std::size_t failed = 0;
  double largest_difference = 0;
  std::optional<Mismatch> worst;
  std::optional<double> relative_l2;  ///< of the difference, if the tolerance speaks of it
  std::size_t texts = 0;              ///< of those compared
  std::size_t not_finite = 0;         ///< of those that pass, as both sides have them
  double peak = 0;                    ///< the largest expected magnitude
  bool is_result = true;              ///< false for comments and attributes, which prove nothing

  void add(const ColumnComparison& other);
  [[nodiscard]] std::string describe(const std::string& unit) const;
};

struct Comparison {
  std::size_t compared = 0;
  std::size_t failed = 0;
  std::vector<ColumnComparison> columns;
  std::vector<Mismatch> worst;  ///< worst first
  std::vector<Finding> problems;
  std::vector<Finding> notes;
  std::vector<std::string> warnings;
  std::vector<std::string> errors;  ///< what could not be compared
  std::string unit = "cell";        ///< what was counted; "value" for fields

  std::size_t numbers = 0;  ///< of those compared, the finite ones that are results
  std::size_t blind = 0;    ///< values that an envelope made no evidence, which are not among those
  SharedNames shared_names;

  [[nodiscard]] bool finds_nothing() const {
    return failed == 0 && problems.empty() && errors.empty();
  }

  /// Never true if no number was compared.
  [[nodiscard]] bool passed() const { return compared > 0 && finds_nothing(); }
  [[nodiscard]] int exit_status() const { return !errors.empty() ? 2 : passed() ? 0 : 1; }
  [[nodiscard]] bool has(Finding::Kind kind) const;

  /// The infinities and NaN that pass, as both sides have them.
  [[nodiscard]] std::size_t not_finite() const;

  /// "To leave that out: --ignore 'time'"; empty if no option would.
  [[nodiscard]] std::string remedies(Remedy::Syntax syntax) const;

  /// The verdict and the worst cells, in lines for a person.
  [[nodiscard]] std::string describe(Remedy::Syntax syntax = Remedy::Syntax::command) const;
};

std::vector<std::string> texts_of(const std::vector<Finding>& findings);

/// As `reprove compare` judges the files that the tables were read from. Throws Error if the
/// options name a column that neither has.
Comparison compare(const Table& expected, const Table& actual, const CompareOptions& options = {});

}  // namespace reprove
