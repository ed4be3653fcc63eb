#pragma once

#include <filesystem>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/compare/comparison.hpp"

namespace reprove {

/// compare() against a file. With REPROVE_ACCEPT=1 in the environment, a golden file that is
/// missing or differs is first written from `actual`, unless reprove did not write it: then it may
/// be a published table. Throws Error.
Comparison compare_with_golden(const std::filesystem::path& golden, const Table& actual,
                               const CompareOptions& options = {});

/// The same for a file, which may also hold fields. With REPROVE_ACCEPT=1, any golden file of
/// fields that differs is replaced by a copy of it, and of the files that it lists.
Comparison compare_file_with_golden(const std::filesystem::path& golden,
                                    const std::filesystem::path& actual,
                                    const CompareOptions& options = {});

}  // namespace reprove
