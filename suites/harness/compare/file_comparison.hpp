#pragma once

#include "reprove/harness/compare/comparison.hpp"
#include "reprove/harness/formats/named_file.hpp"

namespace reprove {

/// Compares the files' tables. It compares their texts if asked to, and with a note if neither is
/// a single table and nothing speaks of one. Throws Error.
Comparison compare_files(const NamedFile& expected, const NamedFile& actual,
                         const CompareOptions& options = {}, bool as_text = false);

}  // namespace reprove
