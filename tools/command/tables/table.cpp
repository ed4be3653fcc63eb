#include <memory>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/fields/listing.hpp"
#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/tools/command/tables/table_options.hpp"

namespace reprove::cli {
namespace {

constexpr std::size_t rows_at_each_end = 50;

struct TableArguments {
  std::string file;
  TableFormat format;
  bool csv = false;
  bool all = false;
};

// The number that was read, with its printed digits, in the notation that every program reads.
std::string as_read(const Table& table, std::size_t row, std::size_t column) {
  const std::string_view text = table.text(row, column);
  if (table.is_blank(row, column)) return "";
  const auto number = table.number(row, column);
  return number ? plain_text(*number, text) : table.label(row, column);
}

/// A table's cells as they were read.
class ShownTable {
 public:
  explicit ShownTable(const Table& table) : table_(settled(table, {})) {
    for (std::size_t column = 0; column < table_.columns().size(); ++column)
      grids_.push_back(grids_in(short_column(table_, column)));
  }

  [[nodiscard]] const Table& table() const { return table_; }

  /// With or without what stands beside the numbers.
  [[nodiscard]] Strings row(std::size_t row, bool with_asides) const {
    Strings cells;
    for (std::size_t column = 0; column < grids_.size(); ++column) {
      Strings sides;
      for (const double side : grids_[column].empty() ? std::vector<double>{} : grids_[column][row])
        sides.push_back(full_precision(side));
      cells.push_back(sides.empty() ? as_read(table_, row, column) : join(sides, "x"));
      const auto cell =
          with_asides && sides.empty() ? table_.data().cell(row, column) : std::nullopt;
      if (cell && !cell->aside.empty()) cells.back() += " " + cell->aside;
    }
    table_.data().done_with(row);
    return cells;
  }

 private:
  Table table_;
  std::vector<std::vector<std::vector<double>>> grids_;
};

void print_csv(const ShownTable& shown) {
  const Table& table = shown.table();
  if (table.has_header()) fmt::print("{}", csv_line(table.columns()));
  for (std::size_t row = 0; row < table.row_count(); ++row)
    fmt::print("{}", csv_line(shown.row(row, false)));
  for (const std::string& note : table.data().all_notes()) warn(note);
}

void print_aligned(std::vector<Strings> rows) {
  const auto length = [](const std::string& text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
  };
  std::vector<std::size_t> widths(rows[0].size());
  for (Strings& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = printable(one_line(row[i], 400));
      widths[i] = std::max(widths[i], length(row[i]));
    }
  }
  for (const Strings& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line.append(widths[i] + 2 - length(row[i]), ' ') += row[i];
    fmt::print("{}\n", line);
  }
}

void print_table(const ShownTable& shown, bool all) {
  const Table& table = shown.table();
  const std::size_t count = table.row_count();
  fmt::print("{}: {}, {}{}\n\n", printable(table.source()), counted(count, "row"),
             counted(table.columns().size(), "column"), table.has_header() ? "" : ", no header");
  std::vector<Strings> rows{table.columns()};
  rows[0].insert(rows[0].begin(), "line");
  for (std::size_t row = 0; row < count; ++row) {
    if (!all && row == rows_at_each_end && count > 2 * rows_at_each_end + 1) {
      rows.push_back({"..."});
      row = count - rows_at_each_end;
    }
    Strings& cells = rows.emplace_back(shown.row(row, true));
    std::ranges::replace(cells, std::string(), std::string("-"));
    cells.insert(cells.begin(), fmt::format("{}:", table.line(row)));
  }
  const std::size_t listed = rows.size() - 1;
  print_aligned(std::move(rows));
  if (listed < count) fmt::print("--all shows every row.\n");

  const TextLines lines = table.data().lines_left_out();
  if (!lines.empty()) fmt::print("\nOther text: {}\n", line_ranges(lines));
  for (std::size_t i = 0; i < (all ? lines.size() : std::min(lines.size(), rows_at_each_end)); ++i)
    fmt::print("{:>6}: {}\n", lines[i].number, printable(one_line(lines[i].text, 100)));
  if (table.data().unplaced_header > 0)
    fmt::print("note: {}\n", printable(table.data().about_unplaced_header()));
  for (const std::string& note : table.data().notes) fmt::print("note: {}\n", printable(note));
}

void print_list(const Document& document) {
  const std::string source = printable(document.source());
  const std::size_t count = document.tables().size();
  fmt::print("{} has {}{}\n", source, counted(count, "table"),
             count > 0 ? "; '" + source + "#1' is the first." : ", but `compare` takes any text.");
  for (const std::string& line : list_tables(document)) fmt::print("{}\n", printable(line));
  TextLines text = document.other_lines();
  for (const FoundTable& found : document.tables()) {
    for (const TextLine& line :
         found.layout.table.origin.text ? found.layout.table.lines_left_out() : TextLines{})
      text.push_back(line);
  }
  std::ranges::stable_sort(text, {}, &TextLine::number);
  std::erase_if(text, [](const TextLine& line) { return line.is_comment; });
  if (!text.empty()) fmt::print("Other text: {}\n", one_line(line_ranges(text), 300));
  for (const std::string& note : document.notes()) fmt::print("note: {}\n", printable(note));
}

void mention_figures(const std::string& source) {
  fmt::print("A plot is a table too, as '{0}#Figure 1'; '{0}#Figures' lists them.\n",
             printable(source));
}

int run(const TableArguments& arguments) {
  DataFile given = given_file(arguments.file);
  if (given.holds_fields() && !arguments.csv) {
    const Dataset all = std::move(given).read({});
    const fields::Listing listing = fields::list_fields(with_only(all, all.choice, all.choice));
    fmt::print("{}\n\n", printable(listing.heading));
    print_aligned(listing.rows);
    return 0;
  }
  const NamedFile file = std::move(given).as_text({.format = arguments.format, .may_map = true});
  if (const auto plot = file.plot()) {
    arguments.csv ? print_csv(ShownTable(*plot)) : print_table(ShownTable(*plot), arguments.all);
    return 0;
  }
  const Document document = file.document();
  if (arguments.csv) {
    print_csv(ShownTable(pick(document, file.choice())));
  } else if (file.choice().empty() && document.tables().size() != 1) {
    print_list(document);
    if (file.is_pdf()) mention_figures(document.source());
    if (document.tables().empty()) throw Error("{}", why_no_table(document));
  } else {
    std::string fault;
    const Table table = pick_as_found(document, file.choice(), fault);
    if (table.row_count() > 0) print_table(ShownTable(table), arguments.all);
    if (file.is_pdf() && file.choice().empty()) mention_figures(document.source());
    if (!fault.empty()) throw Error("{}", fault);
  }
  return 0;
}

}  // namespace

Subcommand table_command() {
  const auto arguments = std::make_shared<TableArguments>();
  Subcommand command{
      "table",
      "List a file's tables or fields, or show a table as it is read",
      {required(text("file", "FILE",
                     "FILE#2, FILE#label or FILE#words picks a table; - for standard input",
                     arguments->file)),
       flag("--csv", "Print the table as CSV", arguments->csv),
       flag("--all", "Show every row of a long table, and every line left out", arguments->all)},
      [arguments] { return run(*arguments); }};
  command.add(format_options(arguments->format));
  return command;
}

}  // namespace reprove::cli
