// Telling tables from text that looks like one.
#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"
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

}  // namespace reprove
