#pragma once

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/compare/comparison.hpp"

namespace reprove::fields {

/// Compares each file below one folder with that of its name below the other: fields, tables and
/// texts alike. A file that another one lists is compared only through that. One that cannot be
/// read goes into the result's errors. Throws Error for options that fit no file.
Comparison compare_folders(const Path& expected, const Path& actual, const CompareOptions& options,
                           const TableFormat& format = {}, bool as_text = false);

}  // namespace reprove::fields
