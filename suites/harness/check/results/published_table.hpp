#pragma once

#include <string>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/compare/tolerance.hpp"

namespace reprove {

/// Where a suite's published values stand, for a reader who holds the paper.
struct PublishedTable {
  Path file;           ///< empty if our run gave nothing to set against it, so it was not read
  std::string sha256;  ///< of the bytes that were judged
  std::string place;   ///< "page 4", "lines 3-9"; empty if the whole file was compared
  std::string caption;
  Path included;  ///< the file that the place is in, if LaTeX source takes the table from another
  std::string included_sha256;
  Strings other_columns;  ///< that the suite does not compute
  Tolerances tolerance;
  bool is_drawn = false;  ///< it is a plot, and has no printed digits
};

}  // namespace reprove
