// A LaTeX tabular or its like, with its caption and labels, or rows pasted without it.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_captions.hpp"
#include "reprove/harness/formats/markup/latex_cells.hpp"
#include "reprove/harness/formats/markup/latex_source.hpp"
#include "reprove/harness/formats/markup/latex_syntax.hpp"
#include "reprove/harness/formats/text/between_rows.hpp"

namespace reprove {
namespace {

bool is_commented_out(std::string_view text, std::size_t at) {
  const std::size_t start = text.substr(0, at).rfind('\n') + 1;
  for (std::size_t i = start; i < at; ++i) {
    if (text[i] == '%') return true;
    if (text[i] == '\\') ++i;
  }
  return false;
}

std::size_t place_in(const Input& input, std::string_view text) {
  return static_cast<std::size_t>(text.data() - input.text->view().data());
}

// TeX does not see it, or prints it as it is.
bool is_inert(std::string_view text, const Input& input) {
  return input.latex && (part_at(input.latex->switched_off, place_in(input, text)) != nullptr ||
                         part_at(input.latex->verbatim, place_in(input, text)) != nullptr);
}

// For each column but the last, what @{...} prints after it.
Strings insertions_between(std::string_view columns, const Input& input) {
  constexpr std::size_t longest = 20'000;
  Strings insertions;
  std::string unrolled;
  for (int repetitions = 0; !columns.empty();) {
    const char kind = columns[0];
    columns.remove_prefix(1);
    if (kind == '*') {
      const double times = plain_value(trim(take_token(columns).value_or(""))).value_or(0);
      const std::string_view part = take_token(columns).value_or("");
      if (++repetitions > 100 || times * static_cast<double>(part.size() + 1) > longest) break;
      std::string rest;
      for (int i = 0; i < times; ++i) rest += part;
      unrolled = rest.append(columns);
      columns = unrolled;
      continue;
    }
    if (kind == '\\') take_command_name(columns);
    if (is_letter(kind)) insertions.emplace_back();
    take_argument(columns, '[', ']');
    const std::string_view argument = kind == '@' ? take_token(columns).value_or("") : "";
    if (kind == '@' && !insertions.empty()) insertions.back() += latex_as_text(argument, input);
    for (int i = 0; i < 3; ++i) take_argument(columns);
  }
  return insertions;
}

// In r@{.}l or r@{e}l, two columns are the halves of one number.
void join_halves(const Strings& insertions, std::vector<MarkedRow>& rows) {
  for (std::size_t second = insertions.size(); second > 0; --second) {
    const std::string& sign = insertions[second - 1];
    if (!is_among(sign, {".", "e", "E", "e-", "E-", "\\times", "\\cdot", "\\pm"})) continue;
    for (MarkedRow& row : rows) {
      if (second >= row.cells.size()) continue;
      const std::string half(trim(row.cells[second]));
      row.cells[second - 1] =
          std::string(trim(row.cells[second - 1])).append(half.empty() ? "" : sign) += half;
      row.cells.erase(row.cells.begin() + static_cast<std::ptrdiff_t>(second));
      std::erase(row.covered, second);
      for (std::size_t& column : row.covered) column -= column > second ? 1 : 0;
    }
  }
}

// Takes the text up to the \end that closes the body. What is switched off becomes comments.
std::string take_live_body(std::string_view& text, std::size_t line, const Input& input,
                           TextLines& comments) {
  std::string live;
  for (int depth = 0; !text.empty() && (depth > 0 || !text.starts_with("\\end{"));) {
    const std::size_t place = place_in(input, text);
    if (const auto* off = part_at(input.latex->switched_off, place)) {
      const std::string_view part = text.substr(0, off->end - place);
      text.remove_prefix(part.size());
      std::size_t number = line;
      for (std::string_view rest = part; !rest.empty();)
        comments.push_back({number++, "% " + std::string(trim(take_line(rest))), true});
      live.append(std::ranges::count(part, '\n'), '\n');
      line += std::ranges::count(part, '\n');
      continue;
    }
    const std::string_view start = text;
    if (take(text, "%")) {
      take_line(text);
    } else if (take(text, "\\")) {
      const std::string_view name = take_command_name(text);
      depth += name == "begin" ? 1 : name == "end" && depth > 0 ? -1 : 0;
    } else {
      take_while(text, [](char c) { return c != '\\' && c != '%'; });
    }
    live += taken_from(start, text);
    line += std::ranges::count(taken_from(start, text), '\n');
  }
  return live;
}

LatexBody take_expanded_body(std::string_view& text, std::size_t line, const Input& input,
                             std::string& fault) {
  TextLines comments;
  const std::size_t place = place_in(input, text);
  const std::string live = take_live_body(text, line, input, comments);
  const auto expanded = input.latex->macros.expand(live, place);
  if (!expanded) fault = "its macros expand without end, or beyond the limit";
  const std::string_view whole = expanded ? *expanded : live;
  std::string_view rest = whole;
  LatexBody body = take_latex_body(rest, line, input);
  body.apart.insert(body.apart.end(), comments.begin(), comments.end());
  // A macro has closed the tabular.
  if (!rest.empty())
    body.apart.push_back(
        {line + std::ranges::count(taken_from(whole, rest), '\n'), std::string(rest)});
  return body;
}

// Nothing if it only arranges other tables.
std::optional<Block> read_body(std::string_view& text, std::size_t line, std::string_view columns,
                               const Input& input) {
  std::string fault;
  LatexBody body = input.latex ? take_expanded_body(text, line, input, fault)
                               : take_latex_body(text, line, input);
  if (body.holds_tables) return std::nullopt;
  join_halves(insertions_between(columns, input), body.rows);
  fold_rows_between(body.rows);
  Block block = block_of({"LaTeX"}, body.rows, input);
  block.apart.insert(block.apart.end(), body.apart.begin(), body.apart.end());
  block.blame(input, line, fault);
  return block;
}

std::optional<Block> split_environment(Lines& lines, const Input& input) {
  const std::string_view line = lines.line();
  for (std::size_t at = 0; (at = line.find("\\begin", at)) != npos; ++at) {
    const std::string_view start = lines.rest().substr(at);
    std::string_view rest = start;
    std::string_view columns;
    const std::string_view name = take_table_opening(rest, &columns);
    if (name.empty() || is_inert(start, input)) continue;
    if (is_commented_out(line, at) || (!input.latex && is_quoted(line, at))) break;
    const std::size_t body_line =
        lines.number() + std::ranges::count(taken_from(start, rest), '\n');
    auto block = read_body(rest, body_line, columns, input);
    if (!block) continue;
    take(rest, "\\end");
    take_argument(rest);
    add_caption(taken_from(start, rest), input, *block);
    if (name == "array" && block->caption.empty()) block->form.sign = Form::Sign::formula;
    move_past(lines, at, rest, *block);
    return block;
  }
  return std::nullopt;
}

// Pasted rows go on while lines have & or a command in them.
std::optional<Block> split_bare_rows(Lines& lines, const Input& input) {
  std::string_view first = trim(lines.line());
  first = trim(first.substr(0, first.rfind("\\hline")));
  if (!first.ends_with("\\\\") || !contains(first, "&") || contains(first, "\\begin") ||
      is_quoted(first, first.find('&')) || is_commented_out(first, first.find('&')) ||
      is_inert(first, input))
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
  auto block = read_body(body, lines.number(), "", input);
  if (!block) return std::nullopt;
  block->form.sign = Form::Sign::formula;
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
