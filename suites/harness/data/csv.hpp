#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {

/// One line of CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csv_line(const Strings& cells);

/// The header, if there is one, and the rows. Numbers get a decimal point.
std::string as_csv(const Table& table);

/// Undoes that apostrophe.
std::string_view without_formula_guard(std::string_view cell);

}  // namespace reprove
