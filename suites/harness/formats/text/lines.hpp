#pragma once

#include <cstddef>
#include <string_view>

#include "reprove/harness/data/table_data.hpp"

namespace reprove {

/// A place in a text, which moves from line to line. A copy can look ahead.
class Lines {
 public:
  explicit Lines(std::string_view text, std::size_t number = 1) : rest_(text), number_(number) {
    find_end();
  }

  [[nodiscard]] bool done() const { return rest_.empty(); }
  [[nodiscard]] std::size_t number() const { return number_; }

  /// Without its line end. It takes in the next lines too if a quoted cell of CSV does.
  [[nodiscard]] std::string_view line() const { return line_; }

  /// This line and all after it.
  [[nodiscard]] std::string_view rest() const { return rest_; }

  [[nodiscard]] TextLine as_text() const;

  void advance();

  /// To a later place, which may be within a line.
  void move_to(const char* place);

 private:
  void find_end();

  std::string_view rest_;
  std::string_view line_;
  std::size_t number_;
  bool spans_lines_ = false;
};

/// A line that only makes room or draws: blank, an empty row of CSV, a rule or a code fence.
bool is_filler(std::string_view line);

/// Dashes or the like, with any joints and corners, in ASCII or in box-drawing characters.
bool is_rule(std::string_view line);

/// Moves past fillers and comments. True if there were any.
bool skip_gap(Lines& lines);

/// A line that starts as "#1" does, which may be a label rather than a comment.
bool has_hash_label(std::string_view line);

/// "WARNING: ...", "** Warning", "solver.py:3: RuntimeWarning: ...", "[INFO] ..." or the like.
bool is_warning(std::string_view line);

/// "name = ...", "name: ..." or "- ...", as files of settings have them.
bool is_setting(std::string_view line);

}  // namespace reprove
