#include "reprove/harness/formats/plain/aligned_header.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {
namespace {

using FirstRows = std::vector<Strings>;

bool names_a_rate(std::string_view name) {
  const std::string lower = lower_case(name);
  return name.size() < 2 || !has_letter(name) ||
         std::ranges::any_of(std::array{"ord", "rat", "oc", "slope", "conv", "alpha", "log"},
                             [&](const char* part) { return contains(lower, part); });
}

// A rate needs two rows, so its column starts blank.
bool starts_blank(const FirstRows& rows, std::size_t column) {
  return column > 0 && rows.size() > 1 && is_missing_value(rows[0][column]) &&
         kind_of(rows[1][column]) == CellKind::value;
}

// Whether the column's first number is the order of the one before it, on grids that halve.
bool is_rate(const FirstRows& rows, std::size_t column) {
  if (!starts_blank(rows, column)) return false;
  const auto coarse = parse_number(rows[0][column - 1]);
  const auto fine = parse_number(rows[1][column - 1]);
  const auto rate = parse_number(rows[1][column]);
  return coarse && fine && rate &&
         std::abs(std::log2(coarse->value / fine->value) - rate->value) < 0.06;
}

// As many words as columns need not be a name each: "max L2" may stand over an error and its rate.
Cells with_names_over_rates_joined(const Cells& words, std::string_view line,
                                   const Extents& columns, const FirstRows& rows) {
  const Extents places = extents_of(words, line);
  Cells names{words[0]};
  for (std::size_t i = 1; i < words.size(); ++i) {
    const bool joins = contains(trim(line), "  ") && places[i].begin == places[i - 1].end + 1 &&
                       places[i].end != columns[i].end && is_rate(rows, i) &&
                       places[i - 1].begin != columns[i - 1].begin && !names_a_rate(words[i]);
    if (joins) names.back() = {names.back().begin(), words[i].end()};
    names.push_back(joins ? "" : words[i]);
  }
  return names;
}

// "t (s) x (m)"
Cells with_units_joined(const Cells& words) {
  Cells names;
  for (const std::string_view word : words) {
    if (names.empty() || word.empty() || !is_among(word[0], "([")) {
      names.push_back(word);
    } else {
      names.back() = {names.back().begin(), word.end()};
    }
  }
  return names;
}

// A name for each column that is no rate, in order.
std::optional<Cells> one_for_each_error(const Cells& names, const FirstRows& rows) {
  Cells placed(rows[0].size());
  std::size_t next = 0;
  for (std::size_t column = 0; column < placed.size(); ++column) {
    if (starts_blank(rows, column)) continue;
    if (next == names.size()) return std::nullopt;
    placed[column] = names[next++];
  }
  return next == names.size() ? std::optional(placed) : std::nullopt;
}

// Each word goes to the one column that it overlaps. Only the first column and rates may get none.
std::optional<Cells> by_position(const Cells& words, std::string_view line, const Extents& columns,
                                 const FirstRows& rows) {
  if (!contains(line, "  ") && !is_blank(line[0])) return std::nullopt;
  Cells placed(columns.size());
  const Extents places = extents_of(words, line);
  std::size_t column = 0;
  for (std::size_t i = 0; i < words.size(); ++i) {
    while (column < columns.size() && columns[column].end <= places[i].begin) ++column;
    if (column == columns.size() || places[i].end <= columns[column].begin ||
        (column + 1 < columns.size() && columns[column + 1].begin < places[i].end))
      return std::nullopt;
    placed[column] = {placed[column].empty() ? words[i].begin() : placed[column].begin(),
                      words[i].end()};
  }
  for (column = 1; column < placed.size(); ++column) {
    if (placed[column].empty() && !starts_blank(rows, column)) return std::nullopt;
  }
  return placed;
}

std::optional<Cells> place(std::string_view line, const Extents& columns, const FirstRows& rows) {
  Cells words;
  split_at_blanks(line, words);
  Cells runs = split_at_wide_gaps(line);
  const bool is_sentence =
      std::ranges::count(words, "=") > 0 || (trim(line).ends_with(':') && !words[0].ends_with(':'));
  if (is_sentence && (runs.size() < 2 || runs.size() != columns.size())) return std::nullopt;
  if (columns.size() == 1) {
    const bool is_title = words.size() > 2 && std::ranges::any_of(words, [](std::string_view word) {
                            return kind_of(word) == CellKind::value;
                          });
    return is_title ? std::nullopt
                    : std::optional(Cells{words.size() == 1 ? words[0] : trim(line)});
  }
  if (words.size() == columns.size())
    return with_names_over_rates_joined(words, line, columns, rows);
  if (runs.size() == columns.size()) return runs;
  if (Cells names = with_units_joined(words); names.size() == columns.size()) return names;
  for (const Cells& names : {runs, words}) {
    auto placed = by_position(names, line, columns, rows);
    if (placed && (*placed)[0].empty()) return placed;
  }
  for (const Cells& names : {runs, words}) {
    if (auto placed = names.size() > 1 ? one_for_each_error(names, rows) : std::nullopt)
      return placed;
  }
  return by_position(words, line, columns, rows);
}

}  // namespace

std::optional<Strings> names_over(std::string_view line, const Extents& columns,
                                  const FirstRows& rows) {
  const auto placed = place(line, columns, rows);
  if (!placed) return std::nullopt;
  Strings names(placed->begin(), placed->end());
  for (std::size_t column = 1, owner = 0; column < names.size(); ++column) {
    if (!names[column].empty() || !starts_blank(rows, column)) owner = column;
    if (owner != column) names[column] = fmt::format("{} ({})", names[owner], column - owner + 1);
  }
  return names;
}

std::optional<Strings> groups_over(std::string_view line, const Strings& names) {
  const Cells groups = split_at_wide_gaps(line);
  if (groups.size() < 2) return std::nullopt;
  for (std::size_t round = names.size() / groups.size(); round > 0; --round) {
    const std::size_t first = names.size() - round * groups.size();
    if (!std::equal(&names[first + round], &names.back() + 1, &names[first])) continue;
    Strings placed(names.size());
    for (std::size_t i = 0; i < groups.size(); ++i) placed[first + i * round] = groups[i];
    return placed;
  }
  return std::nullopt;
}

}  // namespace reprove
