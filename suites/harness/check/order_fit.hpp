#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

/// Notes, for each order that differs from the paper's, how it stands to the errors that it is of.
/// No verdict changes.
void relate_orders_to_errors(const TableSpec& spec, TableResult& table);

}  // namespace reprove
