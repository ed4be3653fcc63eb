#include "reprove/harness/tables/labels.hpp"

#include <cmath>
#include <map>

#include "reprove/harness/base/text.hpp"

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

}  // namespace reprove
