#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/base/files.hpp"

namespace reprove {

inline bool is_gzip(std::string_view start) { return start.starts_with("\x1f\x8b"); }

/// What the bytes expand to if gzip compressed them, and otherwise the bytes themselves. Throws
/// Error, naming `source`, if they are damaged or expand to more than the limit.
std::string without_gzip(std::string bytes, std::string_view source,
                         std::size_t limit = max_file_size);

std::string with_gzip(std::string_view bytes);

}  // namespace reprove
