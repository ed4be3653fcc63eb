#include "reprove/harness/formats/plain/repeats.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/text/delimited.hpp"

namespace reprove {
namespace {

constexpr std::size_t longest_stretch = 200;  // lines
constexpr std::size_t enough_precedents = 50;

constexpr bool is_of_number(char c) { return is_digit(c) || c == '.' || c == '-' || c == '+'; }

std::string_view take_label(std::string_view& line) {
  line = trim(line);
  const bool has_label = !line.empty() && is_letter(line[0]);
  return take_while(line, [&](char c) { return has_label && !is_blank(c) && c != ','; });
}

// Only numbers; or a label and several, since "Step 5" is no row.
bool is_row(std::string_view line) {
  if (!take_label(line).empty() && trim(line).find_first_of(" \t,", 1) == npos) return false;
  return has_digit(line) && std::ranges::all_of(line, [](char c) {
           return is_of_number(c) || is_blank(c) || c == 'e' || c == 'E' || c == ',' || c == ';';
         });
}

// Digits within a name count, and blanks do not, as they pad numbers.
void add_look(std::string_view line, std::size_t& look) {
  while (take_while(line, is_blank), !line.empty()) {
    std::string_view word = take_while(line, [](char c) { return !is_blank(c); });
    const bool has_number = has_digit(take_while(word, is_of_number));
    if (has_number && take_any(word, {"e", "E"})) take_while(word, is_of_number);
    look = 31 * look + std::hash<std::string_view>()(word) + (has_number ? 1 : 0);
  }
  look = 31 * look + 2;
}

}  // namespace

Stretch::Stretch(const Lines& from) : start(from), first_row(from), end(from) {
  const auto goes_on = [&](const Lines& lines) {
    return !lines.done() && lines.number() < start.number() + longest_stretch;
  };
  for (; goes_on(first_row) && !is_row(first_row.line()); first_row.advance())
    add_look(first_row.line(), look);
  for (end = first_row; goes_on(end) && is_row(end.line()); end.advance()) {
    std::string_view line = end.line();
    if (const std::string_view label = take_label(line); !label.empty()) add_look(label, look);
  }
  Lines next = end;
  while (goes_on(next) && is_filler(next.line())) next.advance();
  add_look(next.line(), look);
  if (!goes_on(next)) look = 0;
}

std::optional<Block> Repeats::split(const Stretch& stretch, const Input& input,
                                    TextLines& above) const {
  const auto found = by_look_.find(stretch.look);
  if (found == by_look_.end() || found->second.count < enough_precedents) return std::nullopt;
  const Block& model = found->second.block;
  const std::size_t shift = stretch.start.number() - found->second.start;
  const auto shifted = [&](std::size_t line) { return line == 0 ? 0 : line + shift; };
  Block block{.form = model.form,
              .rows = Rows(input.text, model.rows.width()),
              .delimiter = model.delimiter,
              .has_commas = model.delimiter != ',' &&
                            contains(taken_from(stretch.first_row.rest(), stretch.end.rest()), ","),
              .unplaced_header = shifted(model.unplaced_header),
              .naming = {model.naming.names, shifted(model.naming.line)}};
  for (std::size_t row = 0; row < found->second.header_rows; ++row)
    block.rows.add(model.rows.cells(row), shifted(model.rows.line(row)));
  Splitter split(model.delimiter);
  for (Lines line = stretch.first_row; line.number() < stretch.end.number(); line.advance()) {
    const Cells& cells = split(line.line());
    if (cells.size() != model.rows.width()) return std::nullopt;
    if (has_letter(cells[0].substr(0, 1))) block.unusual_rows.push_back(block.rows.size());
    block.rows.add(cells, line.number());
  }
  for (Lines line = stretch.start; line.number() < stretch.first_row.number(); line.advance()) {
    const bool is_head =
        std::ranges::count(model.head, line.number() - shift, &TextLine::number) > 0;
    if (!is_filler(line.line())) (is_head ? block.head : above).push_back(line.as_text());
  }
  return block;
}

void Repeats::learn(const Stretch& stretch, const Block& block, const Lines& start,
                    const Lines& end) {
  if (stretch.look == 0) return;
  // The look says nothing of numbers, so what is copied from a precedent must have none.
  const auto has_numbers = [](std::string_view text) { return has_number(text); };
  const bool is_plain = start.number() == stretch.first_row.number() &&
                        end.number() == stretch.end.number() && block.delimiter != 0 &&
                        block.apart.empty() && block.fault.empty() &&
                        std::ranges::none_of(block.head, has_numbers, &TextLine::text) &&
                        std::ranges::none_of(block.naming.names, has_numbers);
  if (!is_plain) {
    by_look_.erase(stretch.look);
  } else if (Precedent& precedent = by_look_[stretch.look];
             ++precedent.count == enough_precedents) {
    precedent = {block, stretch.start.number(), block.rows.size() - (end.number() - start.number()),
                 enough_precedents};
  }
}

}  // namespace reprove
