// One table of a file, as FILE, FILE#2, FILE#label or FILE#words; or several, as FILE#*words.
#pragma once

#include <string>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/formats/text/document.hpp"

namespace reprove {

struct TableName {
  Path file;
  std::string choice;  ///< empty for the file's one table
};

/// A file that really has a # in its name wins.
TableName table_name(const Path& name);

/// Throws Error, with a list of the tables, unless the choice fits just one.
std::size_t index_of(const Document& document, const std::string& choice);

/// The same, and unless that one can be read.
Table pick(const Document& document, const std::string& choice);

/// The same for one that cannot: it has what could be read, and `fault` says what is wrong.
Table pick_as_found(const Document& document, const std::string& choice, std::string& fault);

inline bool picks_all(std::string_view choice) { return choice.starts_with('*'); }

/// The text with only the lines of the tables that "*words" fits; "*" alone fits all. Throws Error
/// if there are none.
Input pick_all(const Document& document, const std::string& choice, Strings& notes);

/// A line for each table, with its number, place, size and caption.
Strings list_tables(const Document& document);

/// For a document without any: "the file is empty"...
std::string why_no_table(const Document& document);

}  // namespace reprove
