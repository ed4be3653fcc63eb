#pragma once

#include <filesystem>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/compare/comparison.hpp"

namespace reprove {

// Each compares a result with a golden file, as `reprove compare` does. With REPROVE_ACCEPT=1 in
// the environment, a golden file that is missing or differs is first written from the result, as
// `reprove accept` does. They throw Error.

Comparison compare_with_golden(const std::filesystem::path& golden, const Table& actual,
                               const CompareOptions& options = {});
Comparison compare_file_with_golden(const std::filesystem::path& golden,
                                    const std::filesystem::path& actual,
                                    const CompareOptions& options = {});
Comparison compare_text_with_golden(const std::filesystem::path& golden, std::string actual,
                                    const CompareOptions& options = {});

}  // namespace reprove
