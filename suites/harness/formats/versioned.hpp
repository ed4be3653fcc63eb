// The files that reprove writes and reads back. Each starts with "# reprove KIND, format N".
#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/data/dataset.hpp"
#include "reprove/harness/formats/named_file.hpp"

namespace reprove {

/// A file from a later release: it must be neither guessed at nor overwritten.
class NewerFormat : public Error {
 public:
  using Error::Error;
};

inline constexpr std::string_view baseline_kind = "baseline";

/// The first line of format 1, which is a table in CSV.
std::string format_comment(std::string_view kind);

/// The format that the file's first line declares; 0 if it is not ours. Throws NewerFormat.
int own_format(const NamedFile& file, std::string_view kind);

/// The table of a file in format 1.
Table read_own_table(const Input& input);

/// A baseline, with these comments at its top. Tables that come from a text are kept as a copy of
/// that, which is format 2. A table of our own making is format 1.
std::string baseline_text(const Dataset& dataset, const Strings& comments);

/// What a baseline of format 1 holds; nothing for any other file.
std::optional<Dataset> stored_cells(const NamedFile& file);

/// A baseline of format 2 with our own comments made blank; any other file as it is.
NamedFile without_heading(NamedFile file);

}  // namespace reprove
