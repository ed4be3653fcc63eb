// The rows of a table that are not plain data: labels of groups, subheadings and summaries.
#pragma once

#include "reprove/harness/formats/text/shape.hpp"

namespace reprove {

/// "mean", "Total time", "Overall EOC"...
bool is_summary_label(std::string_view label);

/// Of the rows from the table's first on, fills in the labels that a group gives only once, drops
/// those that repeat the header, sets subheadings apart and moves summary rows to the end. Returns
/// where those start.
std::size_t sort_out_rows(Block& block, const TableData& table, const Shape& usual,
                          const Input& input);

}  // namespace reprove
