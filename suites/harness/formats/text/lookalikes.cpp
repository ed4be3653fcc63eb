// Telling tables from text that looks like one, and a table's file from a text with a table in it.
#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/plain/preamble.hpp"
#include "reprove/harness/formats/text/document.hpp"

namespace reprove {
namespace {

using Sign = Form::Sign;

std::size_t row_count(const FoundTable& found) { return found.layout.table.rows_at_most(); }

// "name: value" and "x = 1, 2" are no headers, though they may stand above rows.
bool has_setting_for_header(const FoundTable& found) {
  return is_setting(join(found.layout.table.columns, {&found.delimiter, 1}));
}

bool is_named(const FoundTable& found) {
  const TableData& table = found.layout.table;
  return table.has_header && !table.header_may_be_data &&
         (found.delimiter == 0 || !has_setting_for_header(found));
}

/// How surely some lines are a table, rather than text that looks like one.
enum class Evidence { slight, fair, firm };

Evidence evidence_for(const FoundTable& found) {
  const Shape& usual = found.layout.usual;
  const TableData& table = found.layout.table;
  const std::size_t rows = row_count(found);
  const auto fair_if = [](bool holds) { return holds ? Evidence::fair : Evidence::slight; };
  switch (found.form.sign) {
    case Sign::markup: return Evidence::firm;
    case Sign::brackets: return fair_if(rows > 1);
    case Sign::formula:
      return fair_if(usual.values > usual.words ||
                     (usual.values > 0 && table.has_header && rows > 1));
    case Sign::none: return Evidence::slight;
    case Sign::shape: break;
  }

  const bool is_aligned = found.delimiter == ' ';
  if (usual.words == 0) {
    const bool is_clear = !is_aligned || (rows > 1 && usual.values > 1);
    return is_named(found) && is_clear ? Evidence::firm : Evidence::fair;
  }
  if (rows < 2) return Evidence::slight;
  if (is_named(found) && !is_aligned) return Evidence::firm;
  if (is_setting(Lines(found.body).line()) || usual.values < usual.words) return Evidence::slight;
  // "mass 1 1.0" over "mass 2 1.0" is a command, twice, whatever stands above it.
  const std::size_t last = table.end_row - 1;
  const bool repeats_label = table.rows->cell(last, 0) == table.rows->cell(last + 1 - rows, 0);
  const bool is_under_words = is_named(found) && std::ranges::none_of(table.columns, has_number);
  return fair_if(is_under_words || (usual.values > 1 && !repeats_label));
}

std::size_t indent_of(std::string_view line) { return line.find_first_not_of(" \t"); }

// A brace of JSON, a namelist's group, a section of an INI file, or a nested key of YAML.
bool shows_structure(std::string_view line, std::string_view before) {
  const std::string_view text = trim(line);
  const bool is_section =
      text.starts_with('[') && text.ends_with(']') && !contains(text, " ") && text.size() > 2;
  const bool is_nested =
      trim(before).ends_with(':') && indent_of(line) > indent_of(before) && is_setting(line);
  return is_section || is_nested || text.starts_with('{') ||
         (text.starts_with('&') && has_letter(text.substr(0, 2)));
}

/// The text above and below a file's one table.
struct Surroundings {
  Surroundings(const FoundTable& found, TextLines lines)
      : settings(has_setting_for_header(found) ? 1 : 0) {
    const TableData& table = found.layout.table;
    const bool is_firm = evidence_for(found) == Evidence::firm;
    const std::size_t first = table.rows->line(table.first_row);
    const std::size_t last = table.rows->line(table.end_row - 1);
    for (const TextLine& line : table.left_out) {  // among firm rows, they are subheadings
      if (line.number < first || !is_firm) lines.push_back(line);
    }
    std::ranges::stable_sort(lines, {}, &TextLine::number);

    std::string_view before;
    for (const TextLine& line : lines) {
      if (line.is_comment || is_directive(line.text)) continue;
      (line.number > last ? trailers_with_numbers : titles_with_numbers) +=
          has_number(line.text) ? 1 : 0;
      settings += is_setting(line.text) ? 1 : 0;
      is_structured = is_structured || shows_structure(line.text, before);
      before = line.text;
    }
  }

  std::size_t titles_with_numbers = 0;
  std::size_t trailers_with_numbers = 0;
  std::size_t settings = 0;
  bool is_structured = false;
};

}  // namespace

// Beside any other table, a slight one is text. Beside markup, so is a lone row or a formula.
void Document::demote_lookalikes() {
  const bool has_markup = std::ranges::any_of(
      tables_, [](const FoundTable& found) { return found.form.sign == Sign::markup; });
  const bool is_alone = tables_.size() == 1;
  const auto is_lookalike = [&](const FoundTable& found) {
    const Evidence evidence = evidence_for(found);
    const bool is_formula = found.form.sign == Sign::formula && found.layout.usual.values == 0;
    return (evidence == Evidence::slight && (!is_alone || is_formula)) ||
           (has_markup && evidence != Evidence::firm &&
            (row_count(found) < 2 || found.form.sign == Sign::formula));
  };
  for (const FoundTable& found : tables_) {
    if (!is_lookalike(found)) continue;
    other_lines_.insert(other_lines_.end(), found.head.begin(), found.head.end());
    for (Lines lines(found.body, found.first_line); !lines.done(); lines.advance()) {
      if (!is_filler(lines.line())) other_lines_.push_back(lines.as_text());
    }
  }
  std::erase_if(tables_, is_lookalike);
  std::ranges::stable_sort(other_lines_, {}, &TextLine::number);
}

bool Document::is_single_table() const {
  if (tables_.size() != 1 || !tables_[0].layout.fault.empty()) return false;
  const FoundTable& found = tables_[0];
  const Evidence evidence = evidence_for(found);
  if (found.form.sign == Sign::markup) return true;

  const Surroundings around(found, other_lines_);
  const std::size_t with_numbers = around.titles_with_numbers + around.trailers_with_numbers;
  if (around.is_structured || around.trailers_with_numbers > 2) return false;
  if (evidence == Evidence::firm)
    return with_numbers <= std::max<std::size_t>(10, row_count(found));
  if (evidence == Evidence::fair) return around.settings < 2 && with_numbers < row_count(found);
  const Shape& usual = found.layout.usual;
  if (with_numbers > 0 || usual.values == 0) return false;
  if (is_setting(Lines(found.body).line())) return is_named(found) && found.delimiter != ' ';
  return is_named(found) || usual.values >= usual.words;
}

}  // namespace reprove
