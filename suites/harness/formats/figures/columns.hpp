// From the points of curves to a table, whose cells have the digits that the drawing resolves.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/table.hpp"
#include "reprove/harness/formats/figures/scale.hpp"

namespace reprove::figures {

struct Column {
  std::string name;
  Points points;
  double doubt = 0;  ///< in their places, beyond that of the scales
};

/// A row for each x, in rising order. A curve that has several points there has a row for each.
Table table_of_columns(const std::string& source, const std::string& x_name,
                       const std::vector<Column>& columns, const Scale& x, const Scale& y,
                       const Strings& notes);

}  // namespace reprove::figures
