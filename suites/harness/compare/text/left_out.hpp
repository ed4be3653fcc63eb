#pragma once

#include "reprove/harness/data/table_data.hpp"

namespace reprove {

/// Notes that name each line which was not compared and is not the same on both sides, spacing
/// aside. The first few are quoted.
Strings differing_lines(const TextLines& expected, const std::string& expected_source,
                        const TextLines& actual, const std::string& actual_source);

}  // namespace reprove
