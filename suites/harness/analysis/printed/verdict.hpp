// Whether the orders that a table prints follow from its own errors, allowing for rounding.
#pragma once

#include <array>
#include <set>

#include "reprove/harness/analysis/printed/panel.hpp"

namespace reprove::printed {

/// The work grows as the square of these, whichever way a table is read.
inline constexpr std::size_t most_columns = 100;

struct Question;

/// An order that does not follow.
struct Discrepancy {
  Entry order;
  std::string place;               ///< "the order of L2 error at N = 32"
  std::optional<double> computed;  ///< none in a study's first row
  Interval allowed;
};

struct Suspect {
  Entry entry;
  std::string place;
  std::string would_fit;  ///< empty if nothing would
};

struct Finding {
  enum class Kind {
    one_cell,      ///< any one of the suspects accounts for it, and the likeliest is first
    whole_column,  ///< the orders themselves are the suspects
    first_row,     ///< likewise
  };

  Kind kind = Kind::one_cell;
  std::vector<Discrepancy> discrepancies;
  std::vector<Suspect> suspects;
  std::string fits_instead;  ///< the errors from which a whole column does follow
};

/// Where a column of orders takes its numbers from, in the table as it is printed.
struct Sources {
  std::size_t errors = 0;
  std::optional<std::size_t> grids;
  bool are_steps = false;
  std::optional<int> dimensions;  ///< if they are plain counts of cells
};

/// How a table's orders go with a column of grids.
struct GridUse {
  std::string name;
  Holds holds = Holds::unknown;
  std::string formula;
  std::set<std::string> formulas;  ///< all that fit
};

enum class Verdict { consistent, inconsistent, unchecked };
inline constexpr std::array<std::string_view, 3> verdict_names{"consistent", "inconsistent",
                                                               "unchecked"};

struct TableVerdict {
  Verdict verdict = Verdict::unchecked;
  std::string reason;
  std::size_t orders = 0;  ///< that it prints
  std::size_t following = 0;
  Strings readings;  ///< what was assumed
  std::vector<Finding> findings;
  Strings remarks;
  std::vector<GridUse> grids;
  std::vector<Sources> sources;  ///< none if the grids run across the table
};

/// Finds the orders, their errors and the grids by itself.
TableVerdict judge(const Print& print);

/// The columns are the user's, so every order that is not shown to follow is a finding.
TableVerdict judge(const Panel& panel, const Question& question);

}  // namespace reprove::printed
