// A LaTeX tabular or its like, with its caption and labels, or rows pasted without it.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_cells.hpp"

namespace reprove {
namespace {

constexpr std::size_t longest_float = 50'000;  // bytes on either side of a tabular

bool is_commented_out(std::string_view text, std::size_t at) {
  const std::size_t start = text.substr(0, at).rfind('\n') + 1;
  for (std::size_t i = start; i < at; ++i) {
    if (text[i] == '%') return true;
    if (text[i] == '\\') ++i;
  }
  return false;
}

std::vector<std::size_t> places_of(std::string_view command, std::string_view text) {
  std::vector<std::size_t> places;
  for (std::size_t at = 0; (at = text.find(command, at)) != npos && places.size() < 100; ++at) {
    const std::string_view after = text.substr(at + command.size());
    if (!after.empty() && !is_letter(after[0]) && !is_commented_out(text, at)) places.push_back(at);
  }
  return places;
}

// The table environment around a tabular; failing that, the tabular, since a longtable is both.
std::string_view float_around(std::string_view tabular, std::string_view file) {
  const auto begin = static_cast<std::size_t>(tabular.data() - file.data());
  const std::size_t from = begin - std::min(begin, longest_float);
  const std::string_view before = file.substr(from, begin - from);
  const std::string_view after = file.substr(begin + tabular.size(), longest_float);
  for (const std::string name : {"{table", "{sidewaystable"}) {
    const std::size_t open = before.rfind("\\begin" + name);
    if (open == npos || before.find("\\end" + name, open) != npos) continue;
    return {&before[open], after.begin() + std::min(after.find("\\end" + name), after.size())};
  }
  return tabular;
}

// Of several captions in one float, ours is the next one, or the last if captions come first.
void add_caption(std::string_view tabular, const Input& input, Block& block) {
  const std::string_view around = float_around(tabular, input.text->view());
  const std::vector<std::size_t> captions = places_of("\\caption", around);
  const auto place = static_cast<std::size_t>(tabular.data() - around.data());
  std::size_t ours = std::ranges::lower_bound(captions, place) - captions.begin();
  if (ours > 0 && (ours == captions.size() || captions[0] < around.find("\\begin{tabular"))) --ours;
  std::string_view own_part = around;
  if (ours < captions.size()) {
    std::string_view text = around.substr(captions[ours] + std::string_view("\\caption").size());
    take(text, "*");
    take_argument(text, '[', ']');
    block.caption = latex_as_text(take_argument(text), input);
    const std::size_t end = ours + 1 < captions.size() ? captions[ours + 1] : around.size();
    if (captions.size() > 1) own_part = around.substr(captions[ours], end - captions[ours]);
  }
  for (const std::size_t at : places_of("\\label", own_part)) {
    std::string_view text = own_part.substr(at + std::string_view("\\label").size());
    block.labels.emplace_back(take_argument(text));
  }
}

// In r@{.}l, two columns are the halves of one number.
void join_at_decimal_points(std::string_view columns, std::vector<MarkedRow>& rows) {
  for (std::size_t count = 0; !columns.empty();) {
    const char kind = columns[0];
    columns.remove_prefix(1);
    const std::string_view argument = take_argument(columns);
    if (kind == '*') return;  // the columns after a repetition cannot be counted so
    count += is_letter(kind) ? 1 : 0;
    if (kind != '@' || argument != "." || count == 0) continue;
    for (MarkedRow& row : rows) {
      if (count >= row.cells.size()) continue;
      const std::string decimals(trim(row.cells[count]));
      row.cells[count - 1] =
          std::string(trim(row.cells[count - 1])) + (decimals.empty() ? "" : ".") + decimals;
      row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(count));
    }
    --count;
  }
}

Block read_body(std::string_view& text, std::size_t line, std::string_view columns,
                const Input& input) {
  LatexBody body = take_latex_body(text, line, input);
  join_at_decimal_points(columns, body.rows);
  Block block = block_of({"LaTeX"}, body.rows, input);
  block.apart.insert(block.apart.end(), body.apart.begin(), body.apart.end());
  return block;
}

std::optional<Block> split_environment(Lines& lines, const Input& input) {
  const std::string_view line = lines.line();
  for (std::size_t at = 0; (at = line.find("\\begin", at)) != npos; ++at) {
    const std::string_view start = lines.rest().substr(at);
    std::string_view rest = start;
    std::string_view columns;
    const std::string_view name = take_table_opening(rest, &columns);
    if (name.empty()) continue;
    if (is_commented_out(line, at) || is_quoted(line, at)) break;
    const std::size_t body_line =
        lines.number() + std::ranges::count(taken_from(start, rest), '\n');
    Block block = read_body(rest, body_line, columns, input);
    if (name == "array") block.form.sign = Form::Sign::formula;
    take(rest, "\\end");
    take_argument(rest);
    add_caption(taken_from(start, rest), input, block);
    move_past(lines, at, rest, block);
    return block;
  }
  return std::nullopt;
}

// Pasted rows go on while lines have & or a command in them.
std::optional<Block> split_bare_rows(Lines& lines, const Input& input) {
  std::string_view first = trim(lines.line());
  first = trim(first.substr(0, first.rfind("\\hline")));
  if (!first.ends_with("\\\\") || !contains(first, "&") || contains(first, "\\begin") ||
      is_quoted(first, first.find('&')) || is_commented_out(first, first.find('&')))
    return std::nullopt;
  Lines end = lines;
  for (; !end.done() && !contains(end.line(), "\\end{"); end.advance()) {
    const std::string_view line = trim(end.line());
    const bool is_markup =
        line.starts_with('%') || line.ends_with("\\\\") ||
        (line.starts_with('\\') && (contains(line, "rule") || contains(line, "line")));
    if (!line.empty() && !contains(line, "&") && !is_markup) break;
  }
  std::string_view body = taken_from(lines.rest(), end.rest());
  if (body.empty()) return std::nullopt;
  Block block = read_body(body, lines.number(), "", input);
  block.form.sign = Form::Sign::formula;
  lines = end;
  return block;
}

}  // namespace

std::optional<Block> split_latex(Lines& lines, const Input& input) {
  if (lines.line().find('\\') == npos) return std::nullopt;
  auto block = split_environment(lines, input);
  return block ? block : split_bare_rows(lines, input);
}

}  // namespace reprove
