#include "reprove/harness/data/labels.hpp"

#include <fnmatch.h>

#include <cmath>
#include <map>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {
namespace {

constexpr char key_separator = '\x1f';  // cannot occur in decoded text

// A name as TeX, a PDF and a program would all have it: L^{\infty}, L∞ and L_inf are one.
std::string without_typography(std::string key) {
  constexpr std::pair<std::string_view, std::string_view> signs[]{{"∞", "inf"},
                                                                  {"infty", "inf"},
                                                                  {"Δ", "delta"},
                                                                  {"∆", "delta"},
                                                                  {"δ", "delta"},
                                                                  {"α", "alpha"},
                                                                  {"β", "beta"},
                                                                  {"γ", "gamma"},
                                                                  {"ε", "epsilon"},
                                                                  {"ϵ", "epsilon"},
                                                                  {"varepsilon", "epsilon"},
                                                                  {"θ", "theta"},
                                                                  {"λ", "lambda"},
                                                                  {"μ", "mu"},
                                                                  {"ν", "nu"},
                                                                  {"ρ", "rho"},
                                                                  {"σ", "sigma"},
                                                                  {"τ", "tau"},
                                                                  {"ω", "omega"},
                                                                  {"²", "2"},
                                                                  {"∥", ""},
                                                                  {"‖", ""}};
  for (const auto& [sign, spelled] : signs) key = replace_all(key, sign, spelled);
  std::erase_if(key, [](char c) { return is_among(c, "\\{}^_"); });
  return key;
}

// Names are matched as they stand, then by their keys, then by those without typography.
constexpr int ways_to_match = 3;

std::string matched_by(int way, std::string_view name, DecimalMark mark = DecimalMark::point) {
  if (way == 0) return std::string(name);
  return way == 1 ? label_key(name, mark) : without_typography(label_key(name, mark));
}

}  // namespace

std::string label_key(std::string_view label, DecimalMark mark) {
  if (std::string_view rest = label; take(rest, "column ") && plain_value(rest))
    return std::string(rest);  // as a suite calls a column without a name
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

std::string with_mark(const std::string& label, DecimalMark mark) {
  return mark == DecimalMark::comma && plain_value(label) ? replace_all(label, ".", ",") : label;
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
  const auto is_matched = [](const auto& match) { return match.has_value(); };
  for (int way = 0; way < ways_to_match && !std::ranges::all_of(matches, is_matched); ++way) {
    std::multimap<std::string, std::size_t> free;  // keeps equal keys in order
    for (std::size_t column = 0; column < taken.size(); ++column) {
      const std::string& name = table.columns()[column];
      if (!taken[column]) free.emplace(matched_by(way, name, table.decimal_mark()), column);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string key = matched_by(way, names[i]);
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
  for (int way = 0; way < ways_to_match; ++way) {
    for (std::size_t column = 0; column < names.size(); ++column) {
      if (matched_by(way, names[column], mark) == matched_by(way, name)) found.push_back(column);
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

bool is_pattern(std::string_view name) { return name.find_first_of("*?") != npos; }

bool fits_pattern(const std::string& pattern, const std::string& name) {
  return is_pattern(pattern) ? ::fnmatch(pattern.c_str(), name.c_str(), FNM_NOESCAPE) == 0
                             : pattern == name;
}

std::vector<std::size_t> columns_fitting(const Strings& names, const std::string& name) {
  std::vector<std::size_t> found = columns_named(names, name);
  const bool is_name = !found.empty();
  for (std::size_t column = 0; column < names.size() && !is_name; ++column) {
    if (fits_pattern(name, names[column])) found.push_back(column);
  }
  return found;
}

std::size_t named_column(const Table& table, std::string_view name) {
  const std::vector<std::size_t> found = columns_named(table, name);
  if (found.empty()) return table.column(name);
  if (found.size() == 1) return found[0];
  throw Error("{}: {}; {}", table.source(), which_column(name, found.size()),
              see_table(table.source()));
}

std::string unique_name(const Strings& names, std::size_t column) {
  const std::vector<std::size_t> alike = columns_named(names, names[column]);
  if (alike.size() == 1) return names[column];
  return fmt::format("{}#{}", names[column], std::ranges::find(alike, column) - alike.begin() + 1);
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
