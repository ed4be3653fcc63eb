// The cells that show what one run gave, and that `order`, `derived` and `require` work on.
#pragma once

#include "reprove/harness/suite_file/declaration.hpp"

namespace reprove::suite_file {

/// The declared spec with that output, and with its shape and cells: the columns of numbers in its
/// only table, and whatever else the suite names. It has none if there is neither. Throws Error.
TableSpec output_table(const Declaration& declaration, const Dataset& given);

}  // namespace reprove::suite_file
