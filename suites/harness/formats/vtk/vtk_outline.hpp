// The markup of one of VTK's XML files, without the data, which is nearly all of it.
#pragma once

#include "reprove/harness/data/fields/file_cursor.hpp"

namespace reprove::fields {

struct VtkOutline {
  std::string xml;  ///< each text in it is replaced by "START SIZE ", its place in the file
  FileRange appended;
  bool is_appended_as_base64 = false;
};

/// Throws Error.
VtkOutline outline_of(const Path& file);

}  // namespace reprove::fields
