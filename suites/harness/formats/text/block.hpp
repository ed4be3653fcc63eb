// The lines of one table, split into cells, before it is known which of them is the header.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/formats/text/lines.hpp"

namespace reprove {

struct LatexSource;

/// What a splitter may know of the file that it reads.
struct Input {
  std::string source;
  std::shared_ptr<const FileText> text;
  TableFormat format;
  std::shared_ptr<const LatexSource> latex;  ///< null unless the text is LaTeX source
};

/// How a table is written.
struct Form {
  /// What says that its lines are a table.
  enum class Sign {
    markup,    ///< an environment, a tag or bars
    shape,     ///< only the lines' likeness
    brackets,  ///< which a list in any text has too
    formula,   ///< the & and \\ of LaTeX, which equations have too
    none       ///< it has no numbers, but there is no other table
  };

  std::string name;
  Sign sign = Sign::markup;
};

/// The names that a line above a table gives to its columns.
struct Naming {
  Strings names;
  std::size_t line = 0;
};

/// The columns of a row that the cell on their left reaches into, in order.
using Covered = std::vector<std::size_t>;

struct Block {
  Form form;
  Rows rows;
  std::vector<std::size_t> unusual_rows;   ///< those that need not be data, in order
  std::vector<std::size_t> ruled_rows;     ///< those with a rule above them, in order
  std::map<std::size_t, Covered> covered;  ///< for each row that has a cell over several columns
  TextLines apart;                         ///< what else stood in its lines
  TextLines head;     ///< the lines that it took from above its first row of numbers
  std::string fault;  ///< why it cannot be used, as a whole message
  std::string caption;
  Strings labels;
  char delimiter = 0;      ///< none if markup says where the table begins and ends
  bool has_commas = true;  ///< false if no cell has one
  std::size_t unplaced_header = 0;
  Naming naming;  ///< from a preamble or a comment; it serves if no row is a header

  /// Makes this the fault, unless there is one already or the cause is empty.
  void blame(const Input& input, std::size_t line, std::string_view cause);
};

/// A row as a splitter of markup finds it.
struct MarkedRow {
  Strings cells;
  std::size_t line = 0;
  bool is_ruled = false;    ///< a rule is above it
  bool is_spanned = false;  ///< its first cell spans all the others
  Covered covered;
};

/// Short rows are filled with blanks, empty ones dropped, and subheadings set apart.
Block block_of(Form form, const std::vector<MarkedRow>& rows, const Input& input);

/// For forms in which every row must have all its cells.
void blame_ragged_row(const std::vector<MarkedRow>& rows, const Input& input, Block& block);

/// For a table that starts at `offset` in the current line and leaves `rest`. The text before it
/// is set apart.
void move_past(Lines& lines, std::size_t offset, std::string_view rest, Block& block);

/// Whether this place in the line is within a quoted cell of CSV, or in `code`.
bool is_quoted(std::string_view line, std::size_t offset);

/// Throws Error beyond the limits on size.
void require_within_limits(std::size_t rows, std::size_t width, const Input& input);

std::string ragged_row(std::size_t cells, std::size_t width);

// One splitter for each way of writing a table. If one starts in the current line, the splitter
// moves past it.

std::optional<Block> split_latex(Lines& lines, const Input& input);
std::optional<Block> split_html(Lines& lines, const Input& input);
std::optional<Block> split_bars(Lines& lines, const Input& input);
std::optional<Block> split_list(Lines& lines, const Input& input);
std::optional<Block> split_numpy(Lines& lines, const Input& input);
std::optional<Block> split_matlab(Lines& lines, const Input& input);

/// Cells between delimiters or blanks. The current line is the first with numbers, so the header
/// is taken from the end of the text `above`, which starts at `first_above`.
std::optional<Block> split_plain(Lines& lines, const Input& input, TextLines& above,
                                 std::size_t first_above);

}  // namespace reprove
