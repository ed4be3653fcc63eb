#include "reprove/harness/audit/named_values.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <utility>

#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

constexpr std::size_t longest_line = 500;
constexpr std::size_t widest_gap = 10;  // in lines, between two of one table
constexpr std::size_t most_names = 50;

struct Record {
  Strings names;
  Strings values;
  std::size_t line = 0;
};

Record pairs_in(std::string_view line, std::size_t number) {
  static const RE2 pair(
      R"(([\pL|‖][^=:,;]*?)\s*[=:]\s*)"
      R"(([-+]?\d[\d./x]*(?:[eEdD][-+]?\d+)?|-+|(?i:nan|n/a|none))(?:[\s,;)\]:]|$))");
  Record record{.line = number};
  re2::StringPiece rest(line.data(), line.size());
  for (std::string name, value; RE2::FindAndConsume(&rest, pair, &name, &value);) {
    record.names.push_back(name);
    record.values.push_back(value);
  }
  return record;
}

bool names_a_rate(const std::string& name) {
  return is_rate(printed::what_name_says(name)) || name == "r" || name == "p";
}

class Gatherer {
 public:
  void take(const Record& pairs) {
    if (pairs.line > last_line_ + widest_gap) end_table();
    last_line_ = pairs.line;
    if (!row_.names.empty() && pairs.names[0] == row_.names[0]) end_row();
    if (row_.names.size() > most_names) row_ = {};
    // Lines before the first row of a table have other names.
    if (const auto again = std::ranges::find(row_.names, pairs.names[0]);
        rows_.empty() && again != row_.names.end() && !names_a_rate(*again)) {
      row_.values.erase(row_.values.begin(), row_.values.begin() + (again - row_.names.begin()));
      row_.names.erase(row_.names.begin(), again);
      end_row();
    }
    if (row_.names.empty()) row_.line = pairs.line;
    row_.names.insert(row_.names.end(), pairs.names.begin(), pairs.names.end());
    row_.values.insert(row_.values.end(), pairs.values.begin(), pairs.values.end());
  }

  std::vector<printed::Print> finish() {
    end_table();
    return std::move(tables_);
  }

 private:
  void end_row() {
    if (!row_.names.empty()) rows_.push_back(std::exchange(row_, {}));
  }

  // The second row has all the names, since only the first lacks its orders.
  void end_table() {
    end_row();
    const std::vector<Record> rows = std::exchange(rows_, {});
    if (rows.size() < 2 || std::ranges::none_of(rows[1].names, names_a_rate)) return;
    const Strings& names = rows[1].names;
    printed::Print print{{names}, Strings(rows.size() + 1), {rows[0].line}};
    for (const Record& row : rows) {
      Strings& cells = print.rows.emplace_back(names.size());
      auto next = names.begin();
      for (std::size_t i = 0; i < row.names.size(); ++i) {
        const auto column = std::find(next, names.end(), row.names[i]);
        if (column == names.end()) continue;
        cells[column - names.begin()] = row.values[i];
        next = column + 1;
      }
      print.lines.push_back(row.line);
    }
    tables_.push_back(std::move(print));
  }

  Record row_;
  std::vector<Record> rows_;
  std::size_t last_line_ = 0;
  std::vector<printed::Print> tables_;
};

}  // namespace

std::vector<printed::Print> named_values(std::string_view text) {
  Gatherer gatherer;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    // TeX's formulas have signs of equality too.
    if (line.size() > longest_line || line.find_first_of("=:") == npos ||
        line.find_first_of("$\\") != npos)
      continue;
    if (const Record pairs = pairs_in(line, number); !pairs.names.empty()) gatherer.take(pairs);
  }
  return gatherer.finish();
}

}  // namespace reprove
