// Any file as a Dataset. This is the one place that says whether it holds fields, tables or text.
#pragma once

#include "reprove/harness/data/dataset.hpp"
#include "reprove/harness/formats/named_file.hpp"

namespace reprove {

struct ReadOptions {
  TableFormat format;
  bool as_text = false;  ///< look for no tables, and take VTK's text as any other
  bool may_map = false;  ///< see FileText::map()
};

/// A file or a folder that is yet to be read. Everything throws Error.
class DataFile {
 public:
  /// FILE, FILE#choice, or - for standard input. A pipe is read now.
  explicit DataFile(const Path& name);
  DataFile(std::string bytes, std::string name, std::string own_choice = "");

  /// Fields that lie in a private folder.
  DataFile(std::shared_ptr<const ScratchFolder> copy, const Path& within, std::string name,
           std::string own_choice);

  [[nodiscard]] bool holds_fields(const ReadOptions& options = {}) const;

  /// `inherited` is what the other side of a comparison picks, and serves if this picks nothing.
  [[nodiscard]] Dataset read(const ReadOptions& options, const std::string& inherited = "") &&;

  /// Its one table, or the one that it picks.
  [[nodiscard]] Table table(const ReadOptions& options) &&;

  /// For those who want to know how its tables were found.
  [[nodiscard]] NamedFile as_text(const ReadOptions& options) &&;

  std::string choice;

 private:
  void take(std::string bytes);

  std::string name_;
  Path path_;
  std::optional<std::string> bytes_;
  std::shared_ptr<const ScratchFolder> copy_;  ///< of fields, since their libraries want a file
};

}  // namespace reprove
