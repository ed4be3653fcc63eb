// Opening a file of fields, whose format is told by its content. See docs/fields.md.
#pragma once

#include "reprove/harness/data/dataset.hpp"

namespace reprove::fields {

/// Whether these first bytes begin such a file. Any zip archive might.
bool may_start_field_file(std::string_view head);

/// False for anything unreadable, and for a pipe, which is left unread.
bool is_field_file(const Path& file);

/// Of a file of fields: whether it could also be judged word by word.
bool is_vtk_text(const Path& file);

/// Throws Error.
Dataset open_fields(const Path& file, const std::string& source);
inline Dataset open_fields(const Path& file) { return open_fields(file, file.string()); }

/// The files that it lists; none if it cannot be opened.
std::vector<Path> parts_of(const Path& file);

}  // namespace reprove::fields
