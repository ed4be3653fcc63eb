// What a paper's words say of its tables. None of it changes a verdict.
#pragma once

#include "reprove/harness/audit/audit.hpp"

namespace reprove {

bool speaks_of_orders(std::string_view caption);

/// Remarks where tables need different readings of a column of one name, and where the reading that
/// a column's name or the paper's text suggests does not fit.
void add_remarks_on_grids(AuditedPaper& paper, std::string_view text);

}  // namespace reprove
