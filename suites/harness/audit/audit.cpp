#include "reprove/harness/audit/audit.hpp"

#include <algorithm>

#include "reprove/harness/audit/named_values.hpp"
#include "reprove/harness/audit/remarks.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/formats/read.hpp"

namespace reprove {
namespace {

using printed::Print;
using printed::Verdict;

constexpr std::size_t most_rows = 1000;

Print print_of(const Layout& layout) {
  const TableData& table = layout.table;
  const Rows& rows = layout.as_split ? *layout.as_split : *table.rows;
  Print print{.mark = table.decimal};
  const auto add = [&](Strings cells, std::size_t line) {
    print.rows.push_back(std::move(cells));
    print.lines.push_back(line);
    print.titles.emplace_back();
  };
  // A comment may name the columns.
  if (table.has_header && rows.size() > 0 && table.header_line < rows.line(0))
    add(table.columns, table.header_line);
  for (std::size_t row = 0; row < std::min(rows.size(), most_rows + 1); ++row) {
    const Cells cells = rows.cells(row);
    add({cells.begin(), cells.end()}, rows.line(row));
  }
  for (const TextLine& line : table.left_out) {
    const auto next = std::ranges::lower_bound(print.lines, line.number);
    if (!line.is_comment && next != print.lines.end() && *next != line.number)
      print.titles[next - print.lines.begin()] = trim(line.text);
  }
  return print;
}

bool names_orders(const Print& print) {
  const auto names_them = [](const std::string& cell) {
    return cell.size() < 30 && printed::what_name_says(cell) == printed::Holds::orders;
  };
  return !print.rows.empty() && std::ranges::any_of(print.rows[0], names_them);
}

void judge(AuditedTable& table, const std::string& fault) {
  const Print& print = table.print;
  if (print.rows.size() > most_rows ||
      (!print.rows.empty() && print.rows[0].size() > printed::most_columns)) {
    table.verdict.reason =
        fmt::format("it has more than {} rows or {} columns", most_rows, printed::most_columns);
    table.has_orders = names_orders(print);
    return;
  }
  if (!print.rows.empty()) table.verdict = printed::judge(print);
  table.has_orders = table.verdict.orders > 0;
  if (fault.empty()) return;
  const bool has_numbers =
      print.rows.size() > 1 && std::ranges::count(print.rows.back(), CellKind::value, kind_of) > 1;
  table.has_orders =
      table.has_orders || speaks_of_orders(table.caption) || (has_numbers && names_orders(print));
  table.verdict = {.reason = "it cannot be read with certainty: " + fault};
}

AuditedTable audited(const FoundTable& found, std::size_t index) {
  const Layout& layout = found.layout;
  AuditedTable table{index + 1,     found.place,  found.page,
                     found.caption, found.labels, print_of(layout)};
  if (layout.fault.empty() && layout.question.empty()) table.table = Table(layout.table);
  judge(table, layout.is_split_in_doubt ? layout.fault : layout.question);
  return table;
}

// Such lines are read better by their names than by their columns.
void add_named_values(const Document& document, std::vector<AuditedTable>& tables) {
  for (Print& print :
       document.text() ? named_values(document.text()->view()) : std::vector<Print>{}) {
    const std::size_t first = print.lines[1];
    const std::size_t last = 2 * print.lines.back() - print.lines.end()[-2] - 1;
    AuditedTable table{.place = fmt::format("lines {}-{}", first, last), .print = std::move(print)};
    judge(table, "");
    if (!table.has_orders) continue;
    std::erase_if(tables, [&](const AuditedTable& other) {
      const auto& lines = other.print.lines;
      return other.number > 0 && !lines.empty() && lines.back() >= first && lines[0] <= last &&
             other.verdict.following <= table.verdict.following;
    });
    tables.push_back(std::move(table));
  }
}

}  // namespace

AuditedPaper audit_bytes(std::string bytes, const std::string& name, const std::string& choice,
                         const TableFormat& format) {
  AuditedPaper paper{name};
  paper.files.push_back({paper.name, sha256(bytes)});
  const Document document = DataFile(std::move(bytes), paper.name).as_text({format}).document();
  paper.remarks = document.notes();
  std::string text(document.words());
  for (const Path& file : document.included()) {
    const std::string included = read_file(file);
    paper.files.push_back({file.string(), sha256(included)});
    text += included;
  }
  const std::vector<FoundTable>& tables = document.tables();
  if (choice.empty()) {
    for (std::size_t i = 0; i < tables.size(); ++i) paper.tables.push_back(audited(tables[i], i));
    std::ranges::sort(paper.tables, {}, [&](const AuditedTable& table) {
      return tables[table.number - 1].reading_order;
    });
    add_named_values(document, paper.tables);
  } else {
    const std::size_t index = index_of(document, choice);
    paper.tables.push_back(audited(tables[index], index));
  }
  add_remarks_on_grids(paper, text);
  return paper;
}

std::size_t Audit::count(Verdict verdict) const {
  std::size_t count = 0;
  for (const AuditedPaper& paper : papers) {
    count += std::ranges::count_if(paper.tables, [&](const AuditedTable& table) {
      return table.has_orders && table.verdict.verdict == verdict;
    });
  }
  return count;
}

int Audit::exit_status() const {
  if (count(Verdict::inconsistent) > 0) return 1;
  const bool are_read = std::ranges::all_of(papers, &std::string::empty, &AuditedPaper::error);
  return are_read && count(Verdict::consistent) > 0 ? 0 : 2;
}

Audit audit(const Strings& names, const TableFormat& format) {
  Audit result;
  for (const std::string& name : names) {
    const auto [file, choice] = table_name(name);
    const bool is_piped = file == "-";
    try {
      result.papers.push_back(audit_bytes(read_file(is_piped ? "/dev/stdin" : file),
                                          is_piped ? "standard input" : file.string(), choice,
                                          format));
    } catch (const Error& error) {
      result.papers.push_back({.name = file, .error = error.what()});
    }
  }
  return result;
}

}  // namespace reprove
