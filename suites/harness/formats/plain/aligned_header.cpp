#include "reprove/harness/formats/plain/aligned_header.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/cell.hpp"

namespace reprove {
namespace {

using FirstRows = std::vector<Strings>;

bool names_a_rate(std::string_view word) {
  const std::string lower = lower_case(word);
  std::string_view rest = lower;
  take(rest, "(");
  return word.size() < 2 || !has_letter(word) || contains(lower, "order") ||
         contains(lower, "rate") ||
         take_any(rest, {"ord", "rat", "eoc", "roc", "ooc", "oc", "slope", "conv", "alpha", "log"});
}

// A rate needs two rows, so its column starts blank.
bool starts_blank(const FirstRows& rows, std::size_t column) {
  return column > 0 && rows.size() > 1 && is_missing_value(rows[0][column]) &&
         kind_of(rows[1][column]) == CellKind::value;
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

// Names of several words, as "head L2", each stand over an error and its rates together. Not if the
// rates have names of their own: words that say so, or that are flush with their columns.
std::optional<Cells> over_errors_with_rates(const Cells& words, std::string_view line,
                                            Extents columns, const FirstRows& rows) {
  if (!contains(trim(line), "  ")) return std::nullopt;
  const Extents places = extents_of(words, line);
  bool all_are_flush = true;
  for (std::size_t column = columns.size(), next = npos; --column > 0;) {
    Extent& own = columns[column];
    if (!starts_blank(rows, column)) {
      next = own.begin;
      continue;
    }
    const auto starts_at = [&](const Extent& at) {
      return std::ranges::count(places, at.begin, &Extent::begin) > 0;
    };
    all_are_flush = all_are_flush && (std::ranges::count(places, own.end, &Extent::end) > 0 ||
                                      (starts_at(own) && starts_at(columns[column - 1])));
    columns[column - 1].end = own.end;
    own = {next, next};
  }
  const auto placed = all_are_flush ? std::nullopt : by_position(words, line, columns, rows);
  const auto is_two_names = [](std::string_view name) {
    return contains(name, "  ") ||
           (contains(name, " ") && names_a_rate(name.substr(name.rfind(' ') + 1)));
  };
  return placed && std::ranges::none_of(*placed, is_two_names) ? placed : std::nullopt;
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
  if (auto placed = over_errors_with_rates(words, line, columns, rows)) return placed;
  if (words.size() == columns.size()) return words;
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
