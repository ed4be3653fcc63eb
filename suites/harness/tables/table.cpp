#include "reprove/harness/tables/table.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/harness/tables/csv.hpp"
#include "reprove/harness/tables/labels.hpp"
#include "reprove/harness/tables/layout.hpp"

namespace reprove {
namespace {

// Excel's "sep=;" line. It becomes a comment, so that line numbers stay true.
std::optional<char> take_declared_delimiter(std::string& text) {
  if (text.size() < 6 || lower_case(text.substr(0, 4)) != "sep=" || text[5] != '\n') {
    return std::nullopt;
  }
  text[0] = '#';
  return text[4];
}

// The ``` lines around a pasted table become blank.
void remove_code_fences(std::string& text) {
  for (std::size_t at = 0; (at = text.find("```", at)) != std::string::npos;) {
    const std::size_t end = std::min(text.find('\n', at), text.size());
    const bool is_fence =
        (at == 0 || text[at - 1] == '\n') && text.find_first_of(",;\t\"\n", at) >= end;
    if (is_fence) std::fill(&text[at], &text[end], ' ');
    at = end;
  }
}

void require_rectangle(const Rows& rows, const Layout& layout) {
  for (std::size_t row = layout.header_row.value_or(layout.first_data_row); row < rows.size();
       ++row) {
    if (fits(rows, row, layout.width)) continue;
    throw Error("{}:{}: ragged rows: this one has {}, and the table has {}", rows.source(),
                rows.line(row), counted(rows.width(row), "cell"), counted(layout.width, "column"));
  }
  if (layout.first_data_row == rows.size()) {
    throw Error("{}: a header and no rows, so 0 cells", rows.source());
  }
}

Strings cells_of(const Rows& rows, std::size_t row, std::size_t width) {
  Strings cells;
  for (std::size_t column = 0; column < width; ++column) cells.emplace_back(rows.cell(row, column));
  return cells;
}

// Where names repeat under a row of groups, as "error, order" under each scheme, both make the
// name.
Strings header_of(const Rows& rows, std::size_t row, std::size_t width) {
  Strings names = cells_of(rows, row, width);
  if (row == 0 || !fits(rows, row - 1, width) || rows.used_width(row - 1) < 2 ||
      std::set(names.begin(), names.end()).size() == width)
    return names;
  std::string_view group;
  for (std::size_t column = 0; column < width; ++column) {
    if (!rows.cell(row - 1, column).empty()) group = rows.cell(row - 1, column);
    names[column] = trim(fmt::format("{} {}", group, names[column]));
  }
  return names;
}

// NumPy and gnuplot files keep their header in the last comment.
Strings header_in_comment(const Rows& rows, std::size_t width, char delimiter) {
  if (rows.comments().empty()) return {};
  const std::string& comment = rows.comments().back();
  if (std::ranges::count(comment, '"') > 0) return {};
  // Names with blanks in them are set apart by two or more.
  for (const Rows& names : {split_at(delimiter, comment, rows.source()),
                            split_at('\t', replace_all(comment, "  ", "\t"), rows.source())}) {
    Strings cells = names.size() == 1 ? cells_of(names, 0, names.width(0)) : Strings{};
    if (cells.size() != width) std::erase(cells, "");
    if (cells.size() == width) return cells;
  }
  return {};
}

}  // namespace

Table Table::read(const std::filesystem::path& file, const TableFormat& format) {
  return parse(read_file(file), file.string(), format);
}

Table Table::parse(std::string bytes, const std::string& source, const TableFormat& format) {
  std::string text = decode_text(std::move(bytes), source);
  remove_code_fences(text);
  std::optional<char> delimiter = take_declared_delimiter(text);
  // One choice serves both tables of a comparison, so it is passed over where it cannot be meant.
  if (format.delimiter &&
      (text.find(*format.delimiter) != std::string::npos || text.find('.') == std::string::npos))
    delimiter = format.delimiter;

  Rows rows;
  if (!delimiter && is_markdown(text)) {
    rows = split_markdown(text, source);
  } else if (!delimiter && is_latex(text)) {
    rows = split_latex(text, source);
  } else {
    if (!delimiter) delimiter = detect_delimiter(text, source, format);
    rows = split_at(*delimiter, text, source);
  }
  if (rows.size() == 0) throw Error("{}: the file is empty, so 0 cells", source);
  const Layout layout = find_layout(rows);
  require_rectangle(rows, layout);

  Table table;
  table.first_row_ = layout.first_data_row;
  table.decimal_ = detect_decimal_mark(rows, layout, delimiter.value_or(' '), format.decimal);
  if (!layout.header_row || layout.header_may_be_data)
    table.columns_ = header_in_comment(rows, layout.width, delimiter.value_or(' '));
  if (layout.header_row && table.columns_.empty()) {
    table.columns_ = header_of(rows, *layout.header_row, layout.width);
    table.header_may_be_data_ = layout.header_may_be_data;
  } else if (layout.header_row) {
    table.first_row_ = *layout.header_row;
  }
  table.has_header_ = !table.columns_.empty();
  while (table.columns_.size() < layout.width) {
    table.columns_.push_back(std::to_string(table.columns_.size() + 1));
  }
  table.rows_ = std::make_shared<const Rows>(std::move(rows));
  return table;
}

const std::string& Table::source() const { return rows_->source(); }
std::size_t Table::row_count() const { return rows_->size() - first_row_; }
const Strings& Table::comments() const { return rows_->comments(); }
std::size_t Table::line(std::size_t row) const { return rows_->line(first_row_ + row); }

std::string_view Table::text(std::size_t row, std::size_t column) const {
  return rows_->cell(first_row_ + row, column);
}

std::string Table::label(std::size_t row, std::size_t column) const {
  return with_decimal_point(without_formula_guard(text(row, column)), decimal_);
}

bool Table::is_blank(std::size_t row, std::size_t column) const {
  if (is_missing_value(text(row, column))) return true;
  if (row > 0 || lower_case(text(row, column)) != "nan") return false;
  const std::string name = lower_case(columns_[column]);
  return std::ranges::any_of(std::array{"order", "rate", "eoc"}, [&](const char* word) {
    return name.find(word) != std::string::npos;
  });
}

Number Table::finite_number(std::size_t row, std::size_t column) const {
  const auto parsed = number(row, column);
  if (parsed && std::isfinite(parsed->value)) return *parsed;
  throw Error("{}: '{}' is not a {}number", where(row, column), one_line(text(row, column)),
              parsed ? "finite " : "");
}

std::string Table::where(std::size_t row, std::size_t column) const {
  const bool named = has_header_ && !columns_[column].empty();
  return fmt::format("{}:{}, column {}", source(), line(row),
                     named ? "'" + one_line(columns_[column]) + "'" : std::to_string(column + 1));
}

std::optional<std::size_t> Table::find_column(std::string_view name) const {
  return match_columns({std::string(name)}, *this)[0];
}

std::size_t Table::column(std::string_view name) const {
  if (const auto found = find_column(name)) return *found;
  throw Error("{}: {}", source(), unknown_name("column", name, columns_));
}

}  // namespace reprove
