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

/// The bytes of each file that a file of fields lists, by its path from the folder of the list.
using Parts = std::map<std::string, std::string>;

/// A file or a folder that is yet to be read. Everything throws Error.
class DataFile {
 public:
  /// FILE, FILE#choice, or - for standard input. A pipe is read now.
  explicit DataFile(const Path& name);
  DataFile(std::string bytes, std::string name, std::string own_choice = "",
           const Parts& parts = {});

  [[nodiscard]] bool holds_fields(const ReadOptions& options = {}) const;

  /// `inherited` is what the other side of a comparison picks, and serves if this picks nothing.
  [[nodiscard]] Dataset read(const ReadOptions& options, const std::string& inherited = "") &&;

  /// Its one table, or the one that it picks.
  [[nodiscard]] Table table(const ReadOptions& options) &&;

  /// For those who want to know how its tables were found.
  [[nodiscard]] NamedFile as_text(const ReadOptions& options) &&;

  std::string choice;

 private:
  void take(std::string bytes, const Parts& parts);

  std::string name_;
  Path path_;
  std::optional<std::string> bytes_;
  std::shared_ptr<ScratchFolder> copy_;  ///< of fields, since their libraries want a file
};

/// The files that it lists and that are there. Throws Error for one outside its folder, which a
/// copy could not find.
Parts read_parts(const Path& file);

}  // namespace reprove
