// The rows of a table that are not plain data: labels of groups, subheadings and summaries.
#pragma once

#include "reprove/harness/formats/text/shape.hpp"

namespace reprove {

/// "mean", "Total time", "Overall EOC"...
bool is_summary_label(std::string_view label);

/// Of the rows from `first_row` on, fills in the labels that a group gives only once, drops those
/// that repeat the header, sets subheadings apart and moves summary rows to the end. Returns where
/// those start.
std::size_t sort_out_rows(Block& block, std::size_t first_row, const Shape& usual,
                          const Input& input);

}  // namespace reprove
