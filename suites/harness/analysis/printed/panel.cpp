#include "reprove/harness/analysis/printed/panel.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "reprove/harness/base/median.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/table_data.hpp"

namespace reprove::printed {
namespace {

using Kind = Entry::Kind;

struct PrintedCell {
  std::string text;
  std::vector<Entry> entries;

  [[nodiscard]] Kind kind() const { return entries[0].kind; }
};
using Line = std::vector<PrintedCell>;

PrintedCell read_cell_at(std::string_view text, std::size_t row, std::size_t column,
                         DecimalMark mark) {
  PrintedCell cell{std::string(text), read_entries(text, mark)};
  for (Entry& entry : cell.entries) {
    entry.row = row;
    entry.column = column;
  }
  return cell;
}

// Above h/2 and h/4, both "h" and "h = 0.1" are the whole.
void complete_fractions(std::vector<Line>& lines, std::size_t column) {
  for (std::size_t row = 0; row + 1 < lines.size(); ++row) {
    Entry& entry = lines[row][column].entries[0];
    const Entry& next = lines[row + 1][column].entries[0];
    const std::string& symbol = entry.kind == Kind::setting ? entry.name : entry.text;
    if (next.kind != Kind::fraction || symbol.empty() || !next.text.starts_with(symbol + "/"))
      continue;
    const bool is_name = row + 2 < lines.size() && next.number.value == 1;
    entry.kind = is_name ? entry.kind : Kind::fraction;
    entry.number = {1};
    entry.unit = 0;
  }
}

// Set closely, "error" and "order" become one heading, with none over the next column.
Strings with_headings_parted(Strings row) {
  for (std::size_t i = 1; i + 1 < row.size(); ++i) {
    const std::size_t blank = row[i].rfind(' ');
    if (blank == npos || !row[i + 1].empty() ||
        what_name_says(row[i].substr(0, blank)) != Holds::errors ||
        !is_rate(what_name_says(row[i].substr(blank + 1))))
      continue;
    row[i + 1] = row[i].substr(blank + 1);
    row[i].resize(blank);
  }
  return row;
}

std::vector<Line> lines_of(const Print& print, bool along_rows) {
  std::vector<Line> lines(along_rows ? print.rows[0].size() : print.rows.size());
  for (std::size_t row = 0; row < print.rows.size(); ++row) {
    const Strings cells = with_headings_parted(print.rows[row]);
    for (std::size_t column = 0; column < cells.size(); ++column)
      lines[along_rows ? column : row].push_back(
          read_cell_at(cells[column], row, column, print.mark));
  }
  for (std::size_t column = 0; column < lines[0].size(); ++column)
    complete_fractions(lines, column);
  return lines;
}

/// Tells the lines that name or part the others.
class Headings {
 public:
  explicit Headings(const std::vector<Line>& lines) : lines_(lines) {
    for (std::size_t column = 0; column < lines[0].size(); ++column) {
      const auto count = [&](auto test) {
        return std::ranges::count_if(lines, [&](const Line& line) { return test(line[column]); });
      };
      const auto numbers = count([](auto& cell) { return cell.entries[0].has_number(); });
      const auto words = count([](auto& cell) { return cell.kind() == Kind::word; });
      is_numeric_.push_back(numbers > 1 && 2 * numbers >= words);
      if (column == 0) is_first_full_ = numbers + 1 >= std::ssize(lines);
    }
  }

  [[nodiscard]] std::size_t names_in(const Line& line) const {
    std::size_t names = 0;
    for (std::size_t column = 0; column < line.size(); ++column)
      names += is_numeric_[column] && line[column].kind() == Kind::word ? 1 : 0;
    return names;
  }

  /// At the top, a corner that is no number makes a heading of a line of numbers.
  [[nodiscard]] bool is_heading(std::size_t row, bool is_at_top) const {
    const Line& line = lines_[row];
    const auto numbers = std::ranges::count(line, Kind::number, &PrintedCell::kind);
    if (numbers == 0 || std::cmp_greater(names_in(line), numbers)) return true;
    return is_at_top && is_numeric_[0] &&
           (line[0].kind() == Kind::word || (line[0].kind() == Kind::blank && is_first_full_));
  }

 private:
  const std::vector<Line>& lines_;
  std::vector<bool> is_numeric_;
  bool is_first_full_ = false;
};

// The name of a group stands over the first of its columns. The lowest name that tells counts.
// The label of a group of rows may stand anywhere beside them, so it names only its own.
std::vector<Column> named_columns(const std::vector<const Line*>& head, std::size_t width,
                                  bool along_rows) {
  std::vector<Column> columns(width);
  for (const Line* line : head) {
    std::string group;
    for (std::size_t i = 0; i < width; ++i) {
      const std::string own = (*line)[i].kind() == Kind::blank ? "" : (*line)[i].text;
      if (!own.empty() || line == head.back()) group = own;
      if (i == 1 && own.empty()) group.clear();
      columns[i].name = trim(columns[i].name + " " + (along_rows ? own : group));
      const Holds holds = what_name_says(group);
      const bool is_norm_of_rates = is_rate(columns[i].holds) && holds == Holds::errors &&
                                    !contains(lower_case(group), "err");
      if (holds != Holds::unknown && !is_norm_of_rates) columns[i].holds = holds;
    }
  }
  return columns;
}

// "error (order)" names two columns, and "order" over "1.98 (2)" has the expected ones beside it.
void share_name(std::span<Column> parts) {
  const Holds whole = parts[0].holds;
  const std::size_t cut = parts[0].name.find_last_of("(/[,");
  const bool names_both = cut != npos && is_rate(what_name_says(parts[0].name.substr(cut + 1)));
  const bool starts_with_errors = names_both || parts[0].has_exponents();
  if (names_both) parts[0].name = trim(parts[0].name.substr(0, cut));
  if (is_rate(whole) && starts_with_errors) parts[0].holds = Holds::errors;
  for (Column& part : parts.subspan(1)) {
    if (is_rate(whole) && !starts_with_errors) part.holds = Holds::expected_orders;
    if (!is_rate(whole) && !is_grid(whole)) part.holds = Holds::unknown;
  }
}

void name_after_settings(Column& column) {
  const auto setting = std::ranges::find(column.entries, Kind::setting, &Entry::kind);
  if (setting == column.entries.end()) return;
  column.name = setting->name;
  column.holds = what_name_says(setting->name);
}

Panel panel_under(const std::vector<const Line*>& head, const std::vector<const Line*>& body,
                  Strings titles, DecimalMark mark, bool along_rows) {
  Panel panel{.titles = std::move(titles), .mark = mark};
  const std::vector<Column> wholes = named_columns(head, body[0]->size(), along_rows);
  for (std::size_t i = 0; i < wholes.size(); ++i) {
    std::size_t count = 1;
    for (const Line* line : body) count = std::max(count, (*line)[i].entries.size());
    for (std::size_t part = 0; part < count; ++part) {
      Column& column = panel.columns.emplace_back(wholes[i]);
      for (const Line* line : body) {
        const std::vector<Entry>& entries = (*line)[i].entries;
        column.entries.push_back(part < entries.size() ? entries[part] : Entry{});
      }
      name_after_settings(column);
    }
    if (count > 1) share_name(std::span(panel.columns).last(count));
  }
  return panel;
}

// Under a first error, a row of orders has only its label, which is no title.
bool is_empty(const Line& line, bool is_at_top) {
  return std::ranges::all_of(line, [&](const PrintedCell& cell) {
    return cell.kind() == Kind::blank ||
           (!is_at_top && &cell == line.data() && cell.text.find(' ') == npos &&
            is_rate(what_name_says(cell.text)));
  });
}

bool has_same_names(const Line& a, const Line& b) {
  return std::ranges::equal(std::span(a).subspan(1), std::span(b).subspan(1), {},
                            &PrintedCell::text, &PrintedCell::text);
}

}  // namespace

std::vector<double> Column::sizes() const {
  std::vector<double> found;
  for (const Entry& entry : entries) {
    if (entry.number.value != 0) found.push_back(std::abs(entry.number.value));
  }
  return found;
}

bool Column::has_numbers() const {
  return std::ranges::count_if(entries, &Entry::has_number) >
         std::ranges::count(entries, Kind::word, &Entry::kind);
}

bool Column::is_whole() const {
  return std::ranges::all_of(
      entries, [](const Entry& entry) { return !entry.has_number() || entry.is_whole(); });
}

bool Column::has_blank_end() const {
  return entries.front().number.value == 0 || entries.back().number.value == 0;
}

bool Column::has_size_of_orders() const {
  const double size = median(sizes());
  return !is_whole() && size > 0.05 && size < 300;
}

bool Column::has_exponents() const {
  return std::ranges::any_of(entries, [](const Entry& entry) {
    return entry.number.notation == Number::Notation::scientific;
  });
}

bool Column::may_hold_orders() const {
  if (sizes().empty() || holds == Holds::expected_orders) return false;
  return is_rate(holds) ? has_blank_end() || !is_whole() : has_blank_end() && has_size_of_orders();
}

bool Column::surely_holds_orders() const {
  return is_rate(holds) && has_blank_end() && has_size_of_orders();
}

std::vector<Panel> panels_of(const Print& print, bool along_rows) {
  const std::vector<Line> lines = lines_of(print, along_rows);
  const Headings headings(lines);
  std::vector<Panel> panels;
  std::vector<const Line*> head;
  std::vector<const Line*> above;  // the headings since the last row of numbers
  std::vector<const Line*> body;
  Strings titles;
  std::string title;
  for (std::size_t row = 0; row < lines.size(); ++row) {
    if (!along_rows) title += " " + print.titles[row];
    if (is_empty(lines[row], body.empty())) continue;
    if (headings.is_heading(row, body.empty())) {
      above.push_back(&lines[row]);
      continue;
    }
    // What follows the last line of names is a subheading.
    std::vector<const Line*> names = std::exchange(above, {});
    while (!names.empty() && names.size() + head.size() > 1 &&
           std::ranges::count(*names.back(), "", &PrintedCell::text) + 2 > std::ssize(lines[0])) {
      for (const PrintedCell& cell : *names.back()) title += " " + cell.text;
      names.pop_back();
    }
    const bool has_names = !names.empty() && (body.empty() || headings.names_in(*names.back()) > 1);
    if (has_names && (head.empty() || !has_same_names(*names.back(), *head.back()))) {
      if (body.size() > 1)
        panels.push_back(panel_under(head, body, titles, print.mark, along_rows));
      head = names;
      body.clear();
      titles.clear();
    } else if (!names.empty()) {
      for (const PrintedCell& cell : *names[0]) title += " " + cell.text;
    }
    body.push_back(&lines[row]);
    titles.emplace_back(trim(std::exchange(title, "")));
  }
  if (body.size() > 1) panels.push_back(panel_under(head, body, titles, print.mark, along_rows));
  return panels;
}

Panel panel_of(const Table& table) {
  Panel panel{.titles = Strings(table.row_count()), .mark = table.decimal_mark()};
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    Column& column =
        panel.columns.emplace_back(Column{table.columns()[i], what_name_says(table.columns()[i])});
    for (std::size_t row = 0; row < table.row_count(); ++row)
      column.entries.push_back(read_cell_at(table.text(row, i), row, i, panel.mark).entries[0]);
  }
  std::size_t row = 0;
  for (const TextLine& line : table.data().left_out) {
    while (row < table.row_count() && table.line(row) < line.number) ++row;
    if (row < table.row_count()) panel.titles[row] = trim(line.text);
  }
  return panel;
}

}  // namespace reprove::printed
