// What every reader gives, and every comparison takes.
#pragma once

#include "reprove/harness/data/fields/model.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove {

/// A text with the tables that were found in it, or steps of fields, or a folder of those.
struct Dataset {
  std::string source;  ///< its name in messages
  std::string choice;  ///< what followed the # in that name
  Strings notes;       ///< what the user left out of it

  /// Whatever of it is in no table's cells is judged as text. Null if only the tables count.
  std::shared_ptr<const FileText> text;
  std::shared_ptr<const FileText> picked_from;  ///< all of the text, if `text` is picked from that
  std::vector<Table> tables;
  DecimalMark decimal = DecimalMark::point;  ///< in the text
  std::string fault;                         ///< why what may be its one table is only text
  /// A baseline of format 1, which kept no comments and nothing around a table.
  bool is_partial = false;
  /// Of a result that may take the place of a user's reference file: its file, exactly.
  std::shared_ptr<const std::string> bytes;

  std::string format;  ///< of fields, as "VTK"
  std::vector<fields::Step> steps;
  Path path;                ///< of fields or of a folder
  std::vector<Path> parts;  ///< the other files that it is read from
  std::set<Path> inputs;    ///< those of them that a run does not write
  /// Whether a part holds nothing that is not in the steps. If empty, none does.
  std::function<bool(const Path&)> takes_all_of;
  std::shared_ptr<const ScratchFolder> scratch;  ///< if the path is that of a private copy
  bool is_folder = false;  ///< to be compared as one, with any files beside its fields

  /// With the text around it, unless it was picked from that.
  static Dataset of_table(Table table);
  static Dataset of_fields(std::string format, fields::Frame frame);

  [[nodiscard]] bool holds_fields() const { return !format.empty(); }

  /// No reader understands it, for the reason in `fault`, so it has only its bytes.
  [[nodiscard]] bool is_opaque() const {
    return bytes && !text && tables.empty() && !holds_fields();
  }

  /// Null unless it has just one.
  [[nodiscard]] const Table* only_table() const {
    return tables.size() == 1 ? tables.data() : nullptr;
  }

  /// The same with other cells in place of those of its only table.
  [[nodiscard]] Dataset with_table(Table table) const;
};

/// With only the field of that name, if one is given, and that under a new name. A lone array has
/// any name. The first step throws Error if it lacks the field.
Dataset with_only(Dataset file, const std::string& name, const std::string& new_name);

/// Some whole lines of a text, or what is left of one beside a table's cells.
struct Passage {
  std::size_t line = 1;
  std::string_view text;
  bool is_comment = false;
};
using Passages = std::vector<Passage>;

/// The text from the end of one table to the start of a later one. Null stands for the file's ends.
Passages text_between(const Dataset& dataset, const Table* before, const Table* after);

/// What stands in a table's own lines and is no cell: above its first row, or else from there on.
Passages text_within(const Table& table, bool above_rows);

}  // namespace reprove
