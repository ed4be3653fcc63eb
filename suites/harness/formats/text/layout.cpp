#include "reprove/harness/formats/text/layout.hpp"

#include <algorithm>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/text/decimal_mark.hpp"
#include "reprove/harness/formats/text/row_groups.hpp"

namespace reprove {
namespace {

constexpr std::size_t rows_to_sample = 60;

// "[m]", "(s)" or a data frame's type in every cell that has anything.
bool is_units(const Cells& cells) {
  const auto is_unit = [&](std::string_view cell) {
    const bool is_bare_unit =
        cells[0].empty() && is_among(cell, {"s", "ms", "sec", "m", "mm", "kg", "Pa", "%"});
    if (is_bare_unit || is_among(cell, {"Int64", "Float64", "String", "i64", "f64", "str"}))
      return true;
    return ((cell.starts_with('[') && cell.ends_with(']')) ||
            (cell.starts_with('(') && cell.ends_with(')'))) &&
           !is_compound(cell) && !parse_number(cell.substr(1, cell.size() - 2)) &&
           !cell.starts_with("[,");
  };
  return std::ranges::any_of(cells, is_unit) && std::ranges::all_of(cells, [&](auto cell) {
           return is_unit(cell) || is_missing_value(cell);
         });
}

// Dashes say that no column has a unit. In a lone column, one is a missing value.
bool is_dashes(const Cells& cells) {
  return cells.size() > 1 && std::ranges::all_of(cells, [](std::string_view cell) {
           return is_missing_value(cell) && !has_letter(cell);
         });
}

/// Finds the header among a block's first rows.
class Head {
 public:
  explicit Head(const Block& block) : block_(block), rows_(block.rows) {
    std::vector<Shape> with_values;
    const std::size_t enough = std::min(rows_to_sample, 3 + 2000 / rows_.width());
    for (std::size_t row = 0; row < rows_.size() && with_values.size() < enough; ++row) {
      if (shapes_.emplace_back(rows_.cells(row)).values > 0) with_values.push_back(shapes_.back());
    }
    usual = usual_shape(with_values, rows_.width());
    while (first_row < shapes_.size() && !is_data(first_row)) ++first_row;
    if (first_row == shapes_.size()) first_row = with_values.empty() ? 1 : first_row - 1;

    for (std::size_t row = first_row; row-- > 0 && !header;) {
      if (is_names_row(rows_.cells(row), usual)) header = row;
    }
    if (!header && block.naming.names.empty()) {
      if (first_row > 0 && is_units(rows_.cells(first_row - 1))) header = first_row - 1;
      return;
    }
    // Between the names and the numbers, all but units are rows like any other.
    first_row = header ? *header + 1 : 0;
    const Cells under = first_row < rows_.size() ? rows_.cells(first_row) : Cells{};
    if (is_units(under) || is_dashes(under)) units = first_row++;
    while (first_row < rows_.size() && is_units(rows_.cells(first_row))) ++first_row;
  }

  /// A label, and numbers just where the next row has: scheme, 0.1, 0.2, or euler, 0.5, 0.25.
  [[nodiscard]] bool first_row_may_be_header() const {
    return !header && first_row + 1 < shapes_.size() &&
           shapes_[first_row].starts_with(CellKind::word) &&
           shapes_[first_row + 1].starts_with(CellKind::word);
  }

  Shape usual;
  std::optional<std::size_t> header;
  std::optional<std::size_t> units;
  std::size_t first_row = 0;

 private:
  [[nodiscard]] bool has_rule_above(std::size_t row) const {
    return std::ranges::binary_search(block_.ruled_rows, row);
  }

  [[nodiscard]] bool is_data(std::size_t row) const {
    const Shape& shape = shapes_[row];
    if (shape.values == 0) return false;
    const bool is_last = row + 1 == shapes_.size();
    const bool is_under_names = row > 0 && shapes_[row - 1].values == 0 &&
                                !rows_.cell(row - 1, 0).empty() &&
                                is_names_row(rows_.cells(row - 1), usual);
    const bool ends_head = !is_last && has_rule_above(row + 1) && !has_rule_above(row + 2) &&
                           (row == 0 || !has_rule_above(row));
    // A blank corner marks a header of numbers, unless each of them has a name above it.
    const bool has_names = row > 0 && shapes_[row - 1].values == 0 && shape.values > 1 &&
                           shapes_[row - 1].words_for_values(shape) == shape.values;
    if (rows_.cell(row, 0).empty() && !is_last && !is_under_names && !has_names &&
        !has_rule_above(row) && (ends_head || !rows_.cell(row + 1, 0).empty()))
      return false;
    // So does a rule under the first row, or under a row with groups above it.
    const bool is_under_groups = row > 0 && std::ranges::count(rows_.cells(row - 1), "") > 0;
    // Markdown has that rule even in a list of names and values.
    const bool is_name_and_value =
        rows_.width() == 2 && !is_last && shapes_[row + 1].kinds == shape.kinds;
    if (ends_head && !shape.starts_with(CellKind::value) && !is_name_and_value &&
        (row == 0 || is_under_groups))
      return false;
    const std::size_t misplaced = shape.words_for_values(usual);
    if (misplaced == 0) return true;
    if (shape.starts_with(CellKind::value)) return is_under_names || shape.values > shape.words;
    return is_under_names && !usual.starts_with(CellKind::value) && shape.values >= misplaced;
  }

  const Block& block_;
  const Rows& rows_;
  std::vector<Shape> shapes_;
};

// Where the row says how far its names reach, a name over one column goes on only over names that
// need it to be told apart.
bool is_in_group(const Block& block, std::size_t row, std::size_t column, bool needs_group) {
  const auto covered = block.covered.find(row);
  if (covered == block.covered.end()) return true;
  const auto is_covered = [&](std::size_t one) {
    return std::ranges::binary_search(covered->second, one);
  };
  return is_covered(column) || (needs_group && !is_covered(column - 1));
}

// Where names repeat under a row of groups, as "error, order" under each scheme, both make the
// name. True if the row above was used.
bool join_groups(const Block& block, std::size_t header, Strings& names) {
  const Cells above = header > 0 ? block.rows.cells(header - 1) : Cells{};
  const std::multiset<std::string> own(names.begin(), names.end());
  const bool repeat = std::ranges::adjacent_find(own) != own.end();
  const std::size_t groups = above.size() - std::ranges::count(above, "");
  if (groups < 2) return false;
  std::string_view group;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const auto next = std::next(own.lower_bound(names[column]));
    const bool is_repeated = next != own.end() && *next == names[column];
    if (!above[column].empty() || !is_in_group(block, header - 1, column, is_repeated))
      group = above[column];
    if (repeat) names[column] = trim(fmt::format("{} {}", group, names[column]));
    if (names[column].empty()) names[column] = above[column];
  }
  return repeat;
}

// Of a first row with a label: it says what the labels are, or its numbers are of another kind.
bool reads_as_header(const Rows& rows, std::size_t row) {
  if (rows.width() < 3) return false;
  if (is_among(lower_case(rows.cell(row, 0)),
               {"scheme", "method", "solver", "algorithm", "model", "case", "name"}))
    return true;
  const auto style = [&](std::size_t r, std::size_t column) {
    const Number number = parse_number(rows.cell(r, column)).value_or(Number{});
    return std::pair(number.notation, number.last_place == 0);
  };
  for (std::size_t column = 1; column < rows.width(); ++column) {
    if (row + 2 >= rows.size() || style(row, column) == style(row + 1, column) ||
        style(row + 1, column) != style(row + 2, column))
      return false;
  }
  return true;
}

void name_columns(Block& block, Head& head, TableData& table) {
  const Rows& rows = block.rows;
  table.columns = std::move(block.naming.names);
  table.header_line = block.naming.line;
  if (table.columns.empty() && head.first_row_may_be_header()) {
    head.header = head.first_row++;
    table.header_may_be_data = !reads_as_header(rows, *head.header);
  }
  bool has_groups = false;
  if (head.header) {
    const Cells cells = rows.cells(*head.header);
    table.columns.assign(cells.begin(), cells.end());
    table.header_line = rows.line(*head.header);
    has_groups = !table.header_may_be_data && join_groups(block, *head.header, table.columns);
  }
  for (std::size_t row = 0; row < head.first_row; ++row) {
    const bool is_header = head.header && rows.cells(row) == rows.cells(*head.header);
    if (row == head.units) {
      for (const std::string_view unit : rows.cells(row)) table.units.emplace_back(unit);
      table.units_line = rows.line(row);
    } else if (!is_header && !(has_groups && row + 1 == head.header)) {
      const auto as_written = std::ranges::find(block.head, rows.line(row), &TextLine::number);
      block.apart.push_back(as_written == block.head.end() ? as_text(rows, row) : *as_written);
    }
  }
  table.has_header = !table.columns.empty();
}

// Only a typeset table has footnotes on whole numbers.
Raised meaning_of_raised_digits(const Block& block, std::size_t first_row, std::size_t column) {
  int lead_of_powers = 0;
  bool has_decimals = false;
  for (std::size_t row = first_row; row < std::min(block.rows.size(), first_row + rows_to_sample);
       ++row) {
    const std::string_view cell = block.rows.cell(row, column);
    const auto number = parse_number(cell);
    if (number) lead_of_powers += number->notation == Number::Notation::exact ? 1 : -1;
    has_decimals = has_decimals || contains(cell, ".");
  }
  const bool are_powers =
      has_decimals ? lead_of_powers > 1 : lead_of_powers > 0 || block.delimiter != 0;
  return are_powers ? Raised::power : Raised::footnote;
}

// Under 1.5(-3), 2.5(1) has an exponent, not an uncertainty.
void sign_bracketed_exponents(Rows& rows, std::size_t first_row, std::size_t column) {
  bool has_exponents = false;
  for (std::size_t row = first_row; row < std::min(rows.size(), first_row + rows_to_sample);
       ++row) {
    const std::string_view cell = rows.cell(row, column);
    has_exponents = has_exponents || (cell.ends_with(')') && cell.find_first_of(" ^") == npos &&
                                      has_digit(cell) && parse_number(cell));
  }
  for (std::size_t row = first_row; has_exponents && row < rows.size(); ++row) {
    const std::string with_sign = replace_all(rows.cell(row, column), "(", "(+");
    if (!parse_number(rows.cell(row, column)) && parse_number(with_sign))
      rows.replace(row, column, with_sign);
  }
}

}  // namespace

bool is_names_row(const Cells& cells, const Shape& usual) {
  if (is_units(cells)) return false;
  const Shape shape(cells);
  const bool is_label_alone = cells.size() > 1 && shape.used == 1;
  const bool has_label = shape.starts_with(CellKind::word) && usual.starts_with(CellKind::value);
  const bool lacks_values =
      shape.values == 0 && shape.words_for_values(usual) == (has_label ? 1 : 0) &&
      usual.values > (has_label ? 1 : 0) && shape.words <= usual.words + (has_label ? 1 : 0);
  return !is_label_alone && !lacks_values;
}

Layout lay_out(Block block, const Input& input) {
  Layout layout{.table = {.source = input.source}};
  TableData& table = layout.table;
  layout.is_split_in_doubt = !block.fault.empty();
  if (!block.unusual_rows.empty() && block.rows.size() * block.rows.width() <= most_cells_as_split)
    layout.as_split = std::make_shared<const Rows>(block.rows);
  if (block.rows.size() > 0) {
    Head head(block);
    layout.usual = head.usual;
    name_columns(block, head, table);
    table.first_row = head.first_row;
    table.end_row = sort_out_rows(block, table, head.usual, input);
  }
  layout.fault = block.fault;
  if (table.end_row == table.first_row && layout.fault.empty())
    layout.fault = fmt::format("{}: a header and no rows, so 0 cells", input.source);
  try {
    table.decimal = detect_decimal_mark(block, table.first_row, input);
  } catch (const Error& error) {
    layout.question = error.what();
  }
  for (std::size_t column = 0; column < block.rows.width(); ++column) {
    sign_bracketed_exponents(block.rows, table.first_row, column);
    table.raised.push_back(meaning_of_raised_digits(block, table.first_row, column));
  }
  table.rows = std::make_shared<const Rows>(std::move(block.rows));
  if (!table.has_header) table.number_columns();
  table.unplaced_header = table.has_header ? 0 : block.unplaced_header;
  table.left_out = std::move(block.apart);
  std::ranges::stable_sort(table.left_out, {}, &TextLine::number);
  return layout;
}

}  // namespace reprove
