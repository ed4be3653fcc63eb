#pragma once

#include "reprove/harness/data/fields/model.hpp"
#include "reprove/harness/formats/named_file.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {

/// --delimiter, --decimal and --skip.
std::vector<Option> format_options(TableFormat& format);

/// FILE or FILE#choice on the command line, where - is standard input. Everything throws Error.
class GivenFile {
 public:
  /// A pipe is read now.
  explicit GivenFile(const std::string& name);

  /// A number after the # picks a table, even from VTK's text.
  [[nodiscard]] bool holds_fields() const;
  [[nodiscard]] fields::FieldFile as_fields() const;

  /// A large file is mapped, not read.
  [[nodiscard]] NamedFile as_tables(const TableFormat& format) &&;

  std::string choice;

 private:
  std::string source_;
  Path path_;
  std::optional<std::string> piped_;
  std::optional<ScratchFolder> copy_;  ///< of piped fields, since their libraries want a file
};

inline NamedFile open_named(const std::string& name, const TableFormat& format) {
  return GivenFile(name).as_tables(format);
}

}  // namespace reprove::cli
