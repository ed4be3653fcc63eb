// Expressions over a table's columns, for the keys derived, require and order.
#pragma once

#include <set>

#include "reprove/harness/suite_file/columns/sheet.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"

namespace reprove::suite_file {

struct Term {
  std::string text;
  Column values;
  bool is_per_study = false;  ///< the same in all rows of a study
};

struct Expression : Term {
  std::vector<Term> terms;  ///< the columns, and the functions of columns, that it is made from
  std::set<std::size_t> columns;
};

/// Gives its names their meaning. Throws SuiteMistake.
Expression bind_expression(const Syntax& syntax, const Sheet& sheet, const Bindings& variables);

}  // namespace reprove::suite_file
