#include "reprove/harness/formats/pick.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/formats/field_file.hpp"

namespace reprove {
namespace {

using Indices = std::vector<std::size_t>;

// " table 3.1 errors ", so that whole words are found by their blanks.
std::string searchable(std::string_view text) {
  std::string words = " ";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_point = text[i] == '.' && i + 1 < text.size() && is_digit(text[i + 1]);
    const bool is_kept =
        is_letter(text[i]) || is_digit(text[i]) || is_point || (text[i] & '\x80') != 0;
    if (is_kept || !words.ends_with(' ')) words += is_kept ? text[i] : ' ';
  }
  return lower_case(words.ends_with(' ') ? words : words + ' ');
}

// The last lines between a table and the one before it, and its own titles.
Strings text_above(const Document& document, std::size_t index, std::size_t most_lines) {
  const TextLines& lines = document.other_lines();
  const FoundTable& found = document.tables()[index];
  const auto place_of = [&](const FoundTable& table) {
    return std::ranges::upper_bound(lines, table.first_line, {}, &TextLine::number);
  };
  // An included table may come before the one that is listed above it.
  const auto start = index == 0 ? lines.begin() : place_of(document.tables()[index - 1]);
  const std::span between(std::min(start, place_of(found)), place_of(found));
  Strings text;
  for (const TextLine& line : between.last(std::min(between.size(), most_lines)))
    text.push_back(line.text);
  const TableData& table = found.layout.table;
  for (const TextLine& line : table.left_out) {
    if (!line.is_comment && table.first_row < table.end_row &&
        line.number <= table.rows->line(table.first_row))
      text.push_back(line.text);
  }
  return text;
}

// The nearer to a table the words stand, the more they count. A whole title or a whole name of a
// column counts more than a part of the text above.
Indices tables_with_words(const Document& document, const std::string& choice) {
  const std::string phrase = searchable(choice);
  const auto has_phrase = [&](const std::string& text) {
    return contains(searchable(text), phrase);
  };
  const auto has_words = [&](const std::string& text) {
    const std::string words = searchable(text);
    for (std::string_view rest = trim(phrase); !rest.empty();) {
      if (!contains(words, fmt::format(" {} ", take_until(rest, " ")))) return false;
    }
    return true;
  };
  const auto& tables = document.tables();
  const auto above = [&](std::size_t i, std::size_t lines) {
    return join(text_above(document, i, lines), " ");
  };
  const std::function<bool(std::size_t)> tests[]{
      [&](std::size_t i) { return std::ranges::count(tables[i].labels, choice) > 0; },
      [&](std::size_t i) {
        return searchable(tables[i].caption).starts_with(phrase) && has_digit(phrase);
      },
      [&](std::size_t i) {
        return has_phrase(tables[i].caption) || has_phrase(join(tables[i].labels));
      },
      [&](std::size_t i) { return searchable(above(i, 1)) == phrase; },
      [&](std::size_t i) {
        const TableData& table = tables[i].layout.table;
        return table.has_header && std::ranges::count(table.columns, phrase, searchable) > 0;
      },
      [&](std::size_t i) { return has_phrase(above(i, 1)); },
      [&](std::size_t i) { return has_phrase(above(i, 3)); },
      [&](std::size_t i) { return has_words(tables[i].caption); },
      [&](std::size_t i) { return has_phrase(above(i, 200)); },
      [&](std::size_t i) {
        return has_words(above(i, 3) + " " + join(tables[i].layout.table.columns));
      }};
  Indices found;
  for (const auto& test : tests) {
    for (std::size_t i = 0; i < tables.size() && phrase != " "; ++i) {
      if (test(i)) found.push_back(i);
    }
    if (!found.empty()) break;
  }
  return found;
}

Indices tables_that_fit(const Document& document, const std::string& choice) {
  if (choice != "*") return tables_with_words(document, choice.substr(picks_all(choice) ? 1 : 0));
  Indices all(document.tables().size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::string describe(const Document& document, std::size_t index) {
  const FoundTable& found = document.tables()[index];
  const TableData& table = found.layout.table;
  std::string text = fmt::format("#{}  {}, {}", index + 1, found.place, found.form.name);
  if (found.layout.fault.empty()) {
    const bool is_named = table.has_header && !table.header_may_be_data;
    text += fmt::format(
        ", {} of {}", counted(table.rows_at_most(), "row"),
        is_named ? one_line(join(table.columns), 60) : counted(table.columns.size(), "column"));
  } else {
    text += ", unreadable";
  }
  for (const std::string& label : found.labels) text += "  #" + one_line(label);
  const Strings above = text_above(document, index, 1);
  const std::string caption =
      found.caption.empty() && !above.empty() ? above.back() : found.caption;
  return caption.empty() ? text : fmt::format("{}  \"{}\"", text, one_line(trim(caption), 70));
}

Error no_such_table(const Document& document, std::string_view problem, Indices candidates = {}) {
  constexpr std::size_t most_listed = 20;
  if (candidates.empty()) {
    while (candidates.size() < document.tables().size()) candidates.push_back(candidates.size());
  }
  std::string list;
  for (std::size_t i = 0; i < std::min(candidates.size(), most_listed); ++i)
    list += "\n  " + describe(document, candidates[i]);
  if (candidates.size() > most_listed) list += "\n  ...";
  for (const std::string& note : document.notes()) list += "\nnote: " + note;
  return Error("{0}: {1}; pick one as '{0}#{2}' or '{0}#words of its caption'; {3}:{4}",
               document.source(), problem, candidates[0] + 1, see_table(document.source()), list);
}

}  // namespace

std::size_t index_of(const Document& document, const std::string& choice) {
  const std::size_t count = document.tables().size();
  if (count == 0) {
    throw Error("{}{}", why_no_table(document),
                document.is_empty() ? "" : ", so 0 cells; " + see_table(document.source()));
  }
  if (choice.empty()) {
    if (count == 1) return 0;
    throw no_such_table(document, fmt::format("it has {} tables", count));
  }
  if (std::ranges::all_of(choice, is_digit)) {
    const double number = plain_value(choice).value_or(0);
    if (number >= 1 && number <= static_cast<double>(count))
      return static_cast<std::size_t>(number) - 1;
    throw no_such_table(document, fmt::format("it has no table {}", one_line(choice)));
  }
  const Indices found = tables_that_fit(document, choice);
  if (found.size() == 1) return found[0];
  throw no_such_table(document,
                      fmt::format("'{}' fits {}", one_line(choice),
                                  found.empty() ? "no table" : counted(found.size(), "table")),
                      found);
}

TableName table_name(const Path& name) {
  const std::string& text = name.native();
  const auto is_file = [](const Path& file) {
    std::error_code absent;
    return (exists(file, absent) && !is_directory(file, absent)) || fields::is_field_file(file);
  };
  if (text.find('#') == npos || is_file(name)) return {name};
  for (std::size_t at = text.size(); at > 0 && (at = text.rfind('#', at - 1)) != npos;) {
    if (is_file(text.substr(0, at)) || text.substr(0, at) == "-")
      return {text.substr(0, at), text.substr(at + 1)};
  }
  return {name};
}

Table pick(const Document& document, const std::string& choice) {
  std::string fault;
  Table table = pick_as_found(document, choice, fault);
  if (!fault.empty()) throw Error("{}; {}", fault, see_table(table.source()));
  return table;
}

Table pick_as_found(const Document& document, const std::string& choice, std::string& fault) {
  const std::size_t index = index_of(document, choice);
  const FoundTable& found = document.tables()[index];
  fault = found.layout.fault.empty() ? found.layout.question : found.layout.fault;

  TableData table = found.layout.table;
  table.notes = document.notes();
  table.origin.choice = choice;
  table.origin.place = found.place;
  table.origin.caption = found.caption;
  const bool is_alone = document.tables().size() == 1 && document.text();
  // The lines right under a table may be rows of it that failed.
  std::size_t next = found.first_line + std::ranges::count(is_alone ? "" : found.body, '\n');
  for (const TextLine& line : document.other_lines()) {
    if (!table.origin.text) break;  // these lines are another file's
    const bool is_under = line.number == next;
    next += is_under ? 1 : 0;
    if (line.is_comment && line.number < found.first_line && table.comments.size() < 1000)
      table.comments.emplace_back(trim(trim(line.text).substr(1)));
    if (!line.is_comment && (is_alone || is_under)) table.left_out.push_back(line);
  }
  if (!is_alone || (!choice.empty() && !table.left_out.empty())) {
    table.notes.push_back(
        fmt::format("{}: only table {} of {} was read ({}{})", document.source(), index + 1,
                    document.tables().size(), found.place,
                    found.caption.empty() ? "" : ", '" + one_line(found.caption, 50) + "'"));
  }
  return Table(std::move(table));
}

Input pick_all(const Document& document, const std::string& choice, Strings& notes) {
  const Indices found = tables_that_fit(document, choice);
  if (found.empty()) index_of(document, choice);
  if (!document.text())
    throw Error("{}: pick one table of a PDF at a time, without the *", document.source());
  std::vector<bool> is_kept(std::ranges::count(document.text()->view(), '\n') + 2);
  for (const std::size_t index : found) {
    const FoundTable& table = document.tables()[index];
    for (const TextLine& line : table.head) is_kept[line.number] = true;
    std::size_t number = table.first_line;
    for (std::string_view rest = table.body; !rest.empty(); take_line(rest))
      is_kept[number++] = true;
  }
  notes = document.notes();
  notes.push_back(fmt::format("{}: only the {} of its {} that '{}' fits were read",
                              document.source(), found.size(),
                              counted(document.tables().size(), "table"), one_line(choice)));
  return with_only_lines({document.source(), document.text()},
                         [&](std::size_t number, std::string_view) { return is_kept[number]; });
}

Strings list_tables(const Document& document) {
  Strings lines;
  for (std::size_t i = 0; i < document.tables().size(); ++i) lines.push_back(describe(document, i));
  return lines;
}

std::string why_no_table(const Document& document) {
  const std::string& source = document.source();
  if (!document.text()) return source + ": no table was found in it";
  if (!document.notes().empty() && !document.is_empty())
    return fmt::format("{} has no table ({})", source, one_line(join(document.notes(), "; "), 400));
  return source + (document.is_empty() ? ": the file is empty, so 0 cells" : " has no table");
}

}  // namespace reprove
