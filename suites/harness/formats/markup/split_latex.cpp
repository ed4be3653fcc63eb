// A LaTeX tabular or its like, with its caption and labels, or rows pasted without it.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_captions.hpp"
#include "reprove/harness/formats/markup/latex_cells.hpp"
#include "reprove/harness/formats/markup/latex_columns.hpp"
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

/// How a table begins.
struct Opening {
  std::string name;  ///< of the environment
  std::string columns;
  std::string first_rows;  ///< that an environment of the paper's own begins with
};

std::optional<Opening> take_opening(std::string_view& text, const Input& input) {
  std::string_view columns;
  if (const std::string_view name = take_table_opening(text, &columns); !name.empty())
    return Opening{std::string(name), std::string(columns)};
  std::string_view rest = text;
  if (!input.latex || !take(rest, "\\begin")) return std::nullopt;
  const LatexMacro* own = input.latex->macros.find(take_argument(rest), place_in(input, text));
  const std::string expansion = own == nullptr ? "" : take_expansion(*own, rest).value_or("");
  for (std::size_t at = 0; (at = expansion.find("\\begin", at)) != npos; ++at) {
    std::string_view inner = std::string_view(expansion).substr(at);
    const std::string_view name = take_table_opening(inner, &columns);
    if (name.empty() || contains(inner, "\\end{")) continue;
    text = rest;
    return Opening{std::string(name), std::string(columns), std::string(inner)};
  }
  return std::nullopt;
}

LatexBody take_expanded_body(std::string_view& text, std::size_t line, const Opening& opening,
                             const Input& input, std::string& fault) {
  TextLines comments;
  const std::size_t place = place_in(input, text);
  const std::string live = opening.first_rows + take_live_body(text, line, input, comments);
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
std::optional<Block> read_body(std::string_view& text, std::size_t line, const Opening& opening,
                               const Input& input) {
  std::string fault;
  LatexBody body = input.latex ? take_expanded_body(text, line, opening, input, fault)
                               : take_latex_body(text, line, input);
  if (body.holds_tables) return std::nullopt;
  join_halves_of_numbers(opening.columns, body.rows, input);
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
    const auto opening = take_opening(rest, input);
    if (!opening || is_inert(start, input)) continue;
    if (is_commented_out(line, at) || (!input.latex && is_quoted(line, at))) break;
    const std::size_t body_line =
        lines.number() + std::ranges::count(taken_from(start, rest), '\n');
    auto block = read_body(rest, body_line, *opening, input);
    if (!block) continue;
    take(rest, "\\end");
    take_argument(rest);
    add_caption(taken_from(start, rest), input, *block);
    if (opening->name == "array" && block->caption.empty()) block->form.sign = Form::Sign::formula;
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
  auto block = read_body(body, lines.number(), {}, input);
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
