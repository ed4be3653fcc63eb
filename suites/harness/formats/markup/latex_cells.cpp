#include "reprove/harness/formats/markup/latex_cells.hpp"

#include <array>
#include <map>
#include <optional>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_syntax.hpp"

namespace reprove {
namespace {

// Commands that leave nothing in a cell, by their counts of arguments. Those that set the style of
// a further argument, such as \textcolor, leave that one to be read as text.
constexpr std::array<std::string_view, 4> silent_commands{
    "hline toprule midrule bottomrule addlinespace hdashline firsthline lasthline thickhline "
    "colrule botrule tableline br mr morecmidrules endhead endfirsthead endfoot endlastfoot "
    "quad qquad hfill hfil enspace thinspace smallskip medskip bigskip strut mathstrut bigstrut "
    "centering raggedright raggedleft arraybackslash newline linebreak relax protect xspace "
    "makecell thead shortstack mbox hbox makebox fbox boxed smash llap rlap ensuremath "
    "textbf textit textsl textup textrm texttt textsc textsf textnormal text emph underline uline "
    "hl "
    "mathrm mathbf mathit mathsf mathtt operatorname bm pmb boldsymbol boldmath num tablenum "
    "numprint np "
    "bf it rm sf tt sc em bfseries itshape normalfont left right "
    "tiny scriptsize footnotesize small normalsize large Large displaystyle textstyle scriptstyle",
    "Xhline hhline cline cdashline cmidrule noalign arrayrulecolor rowcolor cellcolor color "
    "textcolor colorbox phantom hphantom vphantom hspace vspace mspace label rowfont "
    "rotatebox raisebox scalebox parbox",
    "rule multirow multicolumn resizebox Xcline setlength renewcommand", "specialrule"};

std::optional<int> arguments_of_silent(std::string_view name) {
  static const auto counts = [] {
    std::map<std::string_view, int> all;
    for (int count = 0; std::string_view names : silent_commands) {
      while (!names.empty()) all[take_until(names, " ")] = count;
      ++count;
    }
    return all;
  }();
  const auto found = counts.find(name);
  return found == counts.end() ? std::nullopt : std::optional(found->second);
}

class LatexReader {
 public:
  LatexReader(std::string_view& text, std::size_t line, const Input& input)
      : text_(text), line_(line), input_(input) {}

  LatexBody read() && {
    // An excerpt in Markdown may lack its \end.
    while (!text_.empty() && !text_.starts_with("\n```") &&
           !(text_.starts_with("\\end{") && environments_ == 0)) {
      const std::string_view before = text_;
      step();
      line_ += std::ranges::count(taken_from(before, text_), '\n');
    }
    end_row();
    body_.holds_tables = body_.holds_tables && deepest_ <= 4;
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
    if (c == '&' && environments_ > 0) ++inner_cells_;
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
    if (const auto arguments = arguments_of_silent(name)) return pass_over(name, *arguments);
    if (name == "tabularnewline" || name == "cr") return symbol('\\');
    if (is_among(name, {"kern", "mkern", "hskip", "vskip"}) && take_length(text_)) return;
    if (name == "vrule") return pass_over_sizes();
    if (name == "textendash" || name == "textemdash") return append("--");
    if (name == "begin" || name == "end") return environment(name);
    if (name == "SI" || name == "qty") {
      take_argument(text_, '[', ']');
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

  void pass_over_sizes() {
    do take_while(text_, is_blank);
    while (take_any(text_, {"height", "depth", "width"}) && take_length(text_));
  }

  void pass_over(std::string_view name, int arguments) {
    if (is_among(name, {"hline", "midrule", "hdashline", "colrule", "mr"})) row_.is_ruled = true;
    if (name == "hspace" || name == "vspace") take(text_, "*");
    // After most commands without arguments, a bracket is text.
    const bool takes_options =
        arguments > 0 || name.ends_with("rule") ||
        is_among(name, {"addlinespace", "makecell", "thead", "shortstack", "num", "tablenum",
                        "numprint", "np", "makebox", "bigstrut"});
    if (takes_options) take_argument(text_, '[', ']');
    if (name == "cmidrule") take_argument(text_, '(', ')');
    for (int i = 0; i < arguments; ++i) {
      const std::string_view argument = take_token(text_).value_or("");
      if (name == "multicolumn" && i == 0)
        span_ = static_cast<std::size_t>(
            std::clamp(plain_value(trim(argument)).value_or(1), 1.0, 1000.0));
      if (name == "multirow") take_argument(text_, '[', ']');
    }
    for (int i = 0; i < 2 && is_among(name, {"raisebox", "makebox", "scalebox", "rowcolor"}); ++i)
      take_argument(text_, '[', ']');
    drop_next_brace_ = trim(text_.substr(0, 8)).starts_with('{');
  }

  void environment(std::string_view command) {
    environments_ = std::max(0, environments_ + (command == "begin" ? 1 : -1));
    deepest_ = std::max(deepest_, environments_);
    if (command == "end" && text_.starts_with("{tabular") && inner_cells_ >= 3)
      body_.holds_tables = true;
    if (environments_ == 0) inner_cells_ = 0;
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
      // After a blank, a bracket may also start the next row.
      std::string_view option = text_;
      take_while(option, is_blank);
      if (take(option, "[") && take_length(option)) take_while(text_, is_blank);
      if (text_.starts_with('[')) take_argument(text_, '[', ']');
      is_within_cell() ? append(" ") : end_row();
    } else if (is_among(c, "%&_#${}")) {
      append(std::string{c});
    } else if (c == '|') {
      append("‖");
    } else if (is_among(c, ",;: \n\r")) {
      append(is_between_digits() ? "\u2009" : " ");
    }
  }

  void end_cell() {
    row_.is_spanned = row_.cells.empty() && span_ > 1;
    row_.cells.push_back(std::move(cell_));
    for (; span_ > 1; --span_) {
      row_.covered.push_back(row_.cells.size());
      row_.cells.emplace_back();
    }
    widest_ = std::max(widest_, row_.cells.size());
    require_within_limits(body_.rows.size(), widest_, input_);
    cell_.clear();
    kept_braces_.clear();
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
  int deepest_ = 0;  // of environments; an outer table that is passed over is read again
  int inner_cells_ = 0;
  bool drop_next_brace_ = false;
};

}  // namespace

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
