#pragma once

#include <optional>
#include <string>

#include "reprove/harness/formats/pick.hpp"

namespace reprove {

/// A file's content, text or PDF, with the choice of a table that followed its name.
class NamedFile {
 public:
  /// These throw Error for a file that is binary, too large or unreadable.
  static NamedFile read(const Path& name, const TableFormat& format);
  NamedFile(std::string bytes, std::string source, TableFormat format, std::string choice = "");
  NamedFile(Input input, std::string choice)
      : input_(std::move(input)), choice_(std::move(choice)) {}

  [[nodiscard]] const Input& input() const { return input_; }
  [[nodiscard]] const std::string& choice() const { return choice_; }
  [[nodiscard]] bool is_pdf() const { return !input_.text; }

  [[nodiscard]] Document document(Reach reach = Reach::included_files) const;
  [[nodiscard]] Table table() const;

  /// The plot that it picks, or that is all there is in it. Throws Error if that cannot be read.
  [[nodiscard]] std::optional<Table> plot() const;

  /// Throws Error for a PDF, or if a table was chosen.
  [[nodiscard]] const Input& whole_text() const;

 private:
  Input input_;
  std::string choice_;
  std::string pdf_;
};

}  // namespace reprove
