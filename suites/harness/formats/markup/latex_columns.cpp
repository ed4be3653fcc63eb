#include "reprove/harness/formats/markup/latex_columns.hpp"

#include <cstddef>
#include <string>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_cells.hpp"
#include "reprove/harness/formats/markup/latex_syntax.hpp"

namespace reprove {
namespace {

// For each column, what @{...} prints after it.
Strings insertions_between(std::string_view columns, const Input& input) {
  constexpr std::size_t longest = 20'000;
  Strings insertions;
  std::string unrolled;
  for (int repetitions = 0; !columns.empty();) {
    const char kind = columns[0];
    columns.remove_prefix(1);
    if (kind == '*') {
      const double times = plain_value(trim(take_token(columns).value_or(""))).value_or(0);
      const std::string_view part = take_token(columns).value_or("");
      if (++repetitions > 100 || times * static_cast<double>(part.size() + 1) > longest) break;
      std::string rest;
      for (int i = 0; i < times; ++i) rest += part;
      unrolled = rest.append(columns);
      columns = unrolled;
      continue;
    }
    if (kind == '\\') take_command_name(columns);
    if (is_letter(kind)) insertions.emplace_back();
    take_argument(columns, '[', ']');
    const std::string_view argument = kind == '@' ? take_token(columns).value_or("") : "";
    if (kind == '@' && !insertions.empty()) insertions.back() += latex_as_text(argument, input);
    for (int i = 0; i < 3; ++i) take_argument(columns);
  }
  return insertions;
}

}  // namespace

void join_halves_of_numbers(std::string_view columns, std::vector<MarkedRow>& rows,
                            const Input& input) {
  const Strings insertions = insertions_between(columns, input);
  for (std::size_t second = insertions.size(); second > 0; --second) {
    const std::string& sign = insertions[second - 1];
    if (!is_among(sign, {".", "e", "E", "e-", "E-", "\\times", "\\cdot", "\\pm"})) continue;
    for (MarkedRow& row : rows) {
      if (second >= row.cells.size()) continue;
      const std::string half(trim(row.cells[second]));
      row.cells[second - 1] =
          std::string(trim(row.cells[second - 1])).append(half.empty() ? "" : sign) += half;
      row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(second));
      std::erase(row.covered, second);
      for (std::size_t& column : row.covered) column -= column > second ? 1 : 0;
    }
  }
}

}  // namespace reprove
