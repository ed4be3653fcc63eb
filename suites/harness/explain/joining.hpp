// A search's results show each table under its best fits. Its report also shows what `check` would.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Checks those published tables of the plan that find_causes() passes over. The search has made
/// most of their runs, and what the deadline leaves no time for counts as not run.
Results check_searched_tables(Plan plan, Runner& runner, Runner::Deadline deadline);

/// Sets `checked` in the results of a search: the suites of both checks in the plan's order, each
/// with what was found out about it.
Results with_checks(Results search, const Plan& plan, Results tables, const Results& causes);

}  // namespace reprove
