#include "reprove/harness/tables/labels.hpp"

#include <cmath>
#include <map>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/tables/cell.hpp"

namespace reprove {
namespace {

constexpr char key_separator = '\x1f';  // cannot occur in decoded text

}  // namespace

std::string label_key(std::string_view label, DecimalMark mark) {
  if (const auto number = parse_number(label, mark); number && std::isfinite(number->value)) {
    // Long integers are identifiers; a double would make neighbours equal.
    const bool too_long = number->last_place == 0 && std::abs(number->value) > 9e15;
    if (!too_long) return full_precision(number->value + 0.0);  // -0 is 0
  }
  std::string key = lower_case(replace_all(label, "\u00a0", ""));
  if (!label.empty() && !is_letter(label[0]))  // a grid
    key = replace_all(replace_all(key, "\\times", "x"), "×", "x");
  std::erase_if(key, [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '$'; });
  key.erase(0, key.find_first_not_of('\''));  // the guard against formulas
  return key;
}

std::string with_decimal_point(std::string_view label, DecimalMark mark) {
  if (mark == DecimalMark::point || !parse_number(label, mark)) return std::string(label);
  return replace_all(replace_all(label, ".", ""), ",", ".");
}

std::string row_key(const Table& table, std::size_t row, const std::vector<std::size_t>& columns) {
  std::string key;
  for (const std::size_t column : columns) {
    key.append(label_key(table.text(row, column), table.decimal_mark())) += key_separator;
  }
  return key;
}

std::string row_key(const Strings& labels) {
  std::string key;
  for (const std::string& label : labels) key.append(label_key(label)) += key_separator;
  return key;
}

std::vector<std::optional<std::size_t>> match_columns(const Strings& names, const Table& table) {
  std::vector<std::optional<std::size_t>> matches(names.size());
  std::vector<bool> taken(table.columns().size());
  for (const bool exactly : {true, false}) {
    std::multimap<std::string, std::size_t> free;  // keeps equal keys in order
    for (std::size_t column = 0; column < taken.size(); ++column) {
      const std::string& name = table.columns()[column];
      if (!taken[column])
        free.emplace(exactly ? name : label_key(name, table.decimal_mark()), column);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string key = exactly ? names[i] : label_key(names[i]);
      const auto found = free.lower_bound(key);
      if (matches[i] || found == free.end() || found->first != key) continue;
      matches[i] = found->second;
      taken[found->second] = true;
      free.erase(found);
    }
  }
  return matches;
}

std::vector<std::size_t> columns_named(const Strings& names, std::string_view name,
                                       DecimalMark mark) {
  std::vector<std::size_t> found;
  for (const bool exactly : {true, false}) {
    for (std::size_t column = 0; column < names.size(); ++column) {
      if (exactly ? names[column] == name : label_key(names[column], mark) == label_key(name))
        found.push_back(column);
    }
    if (!found.empty()) return found;
  }
  const std::size_t hash = name.rfind('#');
  const double which =
      hash == std::string_view::npos ? 0 : plain_value(name.substr(hash + 1)).value_or(0);
  if (which < 1 || which > static_cast<double>(names.size())) return {};
  const auto index = static_cast<std::size_t>(which) - 1;
  if (hash == 0) return {index};
  found = columns_named(names, name.substr(0, hash), mark);
  return index < found.size() ? std::vector{found[index]} : std::vector<std::size_t>{};
}

std::size_t named_column(const Table& table, std::string_view name) {
  const std::vector<std::size_t> found = columns_named(table, name);
  if (found.empty()) return table.column(name);
  if (found.size() == 1) return found[0];
  throw Error("{}: {}; {}", table.source(), which_column(name, found.size()),
              see_table(table.source()));
}

std::string which_column(std::string_view name, std::size_t count) {
  return fmt::format("{0} columns are named '{1}'; say which, as '{1}#1' or '{1}#2'", count,
                     one_line(name));
}

std::string see_table(std::string_view source) {
  return fmt::format("`reprove table {}` shows what was read",
                     contains(source, " ") ? "FILE" : source);
}

}  // namespace reprove
