// The tables that reprove writes and reads back. Each starts with "# reprove KIND, format N".
#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {

/// A file from a later release: it must be neither guessed at nor overwritten.
class NewerFormat : public Error {
 public:
  using Error::Error;
};

inline constexpr std::string_view baseline_kind = "baseline";

std::string format_comment(std::string_view kind);

/// Whether the file starts with that line, in any format.
bool is_own_file(const Path& file, std::string_view kind);

/// A file without the format line is someone's own table, and is read with `format`.
Table read_versioned(const Path& file, std::string_view kind, const TableFormat& format = {});

}  // namespace reprove
