#include "reprove/harness/formats/markup/latex_cells.hpp"

#include <map>
#include <utility>

#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

// Commands that leave nothing in a cell, with their counts of arguments. Those that set the style
// of a further argument, such as \textcolor, leave that one to be read as text.
const std::map<std::string_view, int> silent_commands{
    {"hline", 0},        {"toprule", 0},      {"midrule", 0},     {"bottomrule", 0},
    {"Xhline", 1},       {"hhline", 1},       {"specialrule", 3}, {"addlinespace", 0},
    {"cline", 1},        {"cmidrule", 1},     {"noalign", 1},     {"hdashline", 0},
    {"endhead", 0},      {"endfirsthead", 0}, {"endfoot", 0},     {"endlastfoot", 0},
    {"rowcolor", 1},     {"cellcolor", 1},    {"color", 1},       {"textcolor", 1},
    {"colorbox", 1},     {"phantom", 1},      {"hphantom", 1},    {"vphantom", 1},
    {"hspace", 1},       {"vspace", 1},       {"rule", 2},        {"quad", 0},
    {"qquad", 0},        {"hfill", 0},        {"strut", 0},       {"centering", 0},
    {"label", 1},        {"multirow", 2},     {"multicolumn", 2}, {"rotatebox", 1},
    {"raisebox", 1},     {"parbox", 1},       {"makecell", 0},    {"thead", 0},
    {"shortstack", 0},   {"textbf", 0},       {"textit", 0},      {"emph", 0},
    {"text", 0},         {"textrm", 0},       {"texttt", 0},      {"textsc", 0},
    {"textsf", 0},       {"mathrm", 0},       {"mathbf", 0},      {"bm", 0},
    {"boldsymbol", 0},   {"boldmath", 0},     {"mbox", 0},        {"num", 0},
    {"numprint", 0},     {"ensuremath", 0},   {"underline", 0},   {"bf", 0},
    {"it", 0},           {"bfseries", 0},     {"itshape", 0},     {"small", 0},
    {"footnotesize", 0}, {"scriptsize", 0},   {"tiny", 0},        {"displaystyle", 0}};

class LatexReader {
 public:
  LatexReader(std::string_view& text, std::size_t line, const Input& input)
      : text_(text), line_(line), input_(input) {}

  LatexBody read() && {
    while (!text_.empty() && !(text_.starts_with("\\end{") && environments_ == 0)) {
      const std::string_view before = text_;
      step();
      line_ += std::ranges::count(taken_from(before, text_), '\n');
    }
    end_row();
    return std::move(body_);
  }

 private:
  char next() {
    const char c = text_[0];
    text_.remove_prefix(1);
    return c;
  }

  // Within a cell's own braces or tabular, & and \\ only arrange its words.
  [[nodiscard]] bool is_within_cell() const { return environments_ > 0 || !kept_braces_.empty(); }

  void append(std::string_view text) {
    if (row_.line == 0 && !trim(text).empty()) row_.line = line_;
    if (text != " " || !cell_.ends_with(' ')) cell_ += text;
  }

  void step() {
    const char c = next();
    if (c == '%') {
      const std::string_view comment = trim(take_until(text_, "\n"));
      if (!comment.empty()) body_.apart.push_back({line_, "% " + std::string(comment), true});
      return append(" ");
    }
    if (c == '&') return environments_ > 0 ? append(" ") : end_cell();
    if (c == '\\' && !text_.empty()) return command();
    if (c == '{') {
      // Braces that only group are dropped; those of ^{-5} and \frac{1}{2} belong to the text.
      kept_braces_.push_back(!drop_next_brace_ && !trim(cell_).empty());
      drop_next_brace_ = false;
      if (!kept_braces_.back()) return;
    } else if (c == '}' && !kept_braces_.empty()) {
      const bool kept = kept_braces_.back();
      kept_braces_.pop_back();
      if (!kept) return;
    }
    if (c == '~' && is_between_digits()) return append("\u2009");
    if (c != '$') append(is_blank(c) || c == '~' ? " " : std::string{c});
  }

  [[nodiscard]] bool is_between_digits() const {
    return !cell_.empty() && is_digit(cell_.back()) && !text_.empty() && is_digit(text_[0]);
  }

  void command() {
    const std::string_view name = take_while(text_, is_letter);
    if (name.empty()) return symbol(next());
    if (const auto silent = silent_commands.find(name); silent != silent_commands.end())
      return pass_over(name, silent->second);
    if (name == "tabularnewline") return symbol('\\');
    if (name == "begin" || name == "end") return environment(name);
    if (name == "SI" || name == "qty") {
      append(take_argument(text_));
      return append(" [" + std::string(take_argument(text_)) + "]");
    }
    if (name == "textsuperscript") return append("^");
    if (!is_among(name, {"caption", "footnote", "footnotemark", "tnote", "cite"})) {
      // In \Delta\mathrm{t}, the style that is dropped keeps the name from the letter.
      const bool meets_a_style = text_.starts_with("\\math") || text_.starts_with("\\text");
      return append("\\" + std::string(name) + (meets_a_style ? " " : ""));
    }

    take(text_, "*");
    const std::string_view option = take_argument(text_, '[', ']');
    const std::string_view argument = name == "footnotemark" ? option : take_argument(text_);
    const bool is_text = name == "caption" || name == "footnote";
    if (is_text) body_.apart.push_back({line_, std::string(argument)});
    if (name != "caption") append("[" + std::string(is_text ? "" : argument) + "]");
  }

  void pass_over(std::string_view name, int arguments) {
    if (is_among(name, {"hline", "midrule", "hdashline"})) row_.is_ruled = true;
    if (name == "hspace" || name == "vspace") take(text_, "*");
    // After most commands without arguments, a bracket is text.
    const bool takes_options =
        arguments > 0 || name.ends_with("rule") ||
        is_among(name, {"addlinespace", "makecell", "thead", "shortstack", "num"});
    if (takes_options) take_argument(text_, '[', ']');
    if (name == "cmidrule") take_argument(text_, '(', ')');
    for (int i = 0; i < arguments; ++i) {
      const std::string_view argument = take(text_, "*") ? "" : take_argument(text_);
      if (name == "multicolumn" && i == 0)
        span_ = static_cast<std::size_t>(
            std::clamp(plain_value(trim(argument)).value_or(1), 1.0, 1000.0));
      if (name == "multirow") take_argument(text_, '[', ']');
    }
    drop_next_brace_ = trim(text_.substr(0, 8)).starts_with('{');
  }

  void environment(std::string_view command) {
    environments_ = std::max(0, environments_ + (command == "begin" ? 1 : -1));
    const std::size_t length = command.size() + 1;
    std::string_view whole{text_.data() - length, text_.size() + length};
    if (take_table_opening(whole).empty()) {
      take_argument(text_);
    } else {
      text_ = whole;
    }
  }

  void symbol(char c) {
    if (c == '\\') {
      take(text_, "*");
      if (text_.starts_with('[')) take_argument(text_, '[', ']');
      is_within_cell() ? append(" ") : end_row();
    } else if (is_among(c, "%&_#${}")) {
      append(std::string{c});
    } else if (is_among(c, ",;: \n\r")) {
      append(is_between_digits() ? "\u2009" : " ");
    }
  }

  void end_cell() {
    row_.is_spanned = row_.cells.empty() && span_ > 1;
    row_.cells.push_back(std::move(cell_));
    row_.cells.resize(row_.cells.size() + span_ - 1);
    widest_ = std::max(widest_, row_.cells.size());
    require_within_limits(body_.rows.size(), widest_, input_);
    cell_.clear();
    kept_braces_.clear();
    span_ = 1;
  }

  void end_row() {
    end_cell();
    body_.rows.push_back(std::exchange(row_, {}));
  }

  std::string_view& text_;
  std::size_t line_;
  const Input& input_;
  LatexBody body_;
  MarkedRow row_;
  std::string cell_;
  std::vector<bool> kept_braces_;
  std::size_t span_ = 1;
  std::size_t widest_ = 0;
  int environments_ = 0;
  bool drop_next_brace_ = false;
};

}  // namespace

std::string_view take_argument(std::string_view& text, char open, char close) {
  std::string_view rest = text;
  if (open == '{') take_while(rest, is_blank);
  if (!rest.starts_with(open)) return {};
  int depth = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(rest.size(), 10'000); ++i) {
    if (rest[i] == '\\') {
      ++i;
    } else if (rest[i] == open) {
      ++depth;
    } else if (rest[i] == close && --depth == 0) {
      text = rest.substr(i + 1);
      return rest.substr(1, i - 1);
    }
  }
  return {};
}

std::string_view take_table_opening(std::string_view& text, std::string_view* columns) {
  std::string_view rest = text;
  const std::string_view name = take(rest, "\\begin") ? take_argument(rest) : "";
  const bool has_width = is_among(name, {"tabular*", "tabularx", "tabulary", "xltabular"});
  if (!has_width && !is_among(name, {"tabular", "longtable", "longtable*", "supertabular",
                                     "xtabular", "tblr", "longtblr", "NiceTabular", "array"}))
    return {};
  if (has_width) take_argument(rest);
  take_while(rest, is_blank);
  take_argument(rest, '[', ']');
  const std::string_view given = take_argument(rest);
  if (columns != nullptr) *columns = given;
  text = rest;
  return name;
}

LatexBody take_latex_body(std::string_view& text, std::size_t line, const Input& input) {
  return LatexReader(text, line, input).read();
}

std::string latex_as_text(std::string_view text, const Input& input) {
  Strings words;
  for (const MarkedRow& row : take_latex_body(text, 1, input).rows)
    words.push_back(join(row.cells, " "));
  return std::string(trim(join(words, " ")));
}

}  // namespace reprove
