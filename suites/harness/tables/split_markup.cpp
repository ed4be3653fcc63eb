// Tables pasted from a paper or a README: LaTeX tabulars and Markdown.
#include <algorithm>
#include <array>
#include <charconv>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/tables/rows.hpp"

namespace reprove {
namespace {

constexpr auto npos = std::string_view::npos;

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// Reads a tabular's body, keeping the text of its cells and dropping rules and fonts.
class LatexReader {
 public:
  LatexReader(std::string_view text, const std::string& source) : text_(text), rows_(source) {}

  Rows read() && {
    if (text_.find("\\begin{tabular") != npos || text_.find("\\begin{array}") != npos) {
      skip_to_body();
    }
    while (!text_.empty() && !text_.starts_with("\\end{")) step();
    end_row();
    if (text_.find("\\begin{tabular") != npos) {
      throw Error("{}: more than one tabular; keep one table in a file", rows_.source());
    }
    return std::move(rows_);
  }

 private:
  char next() {
    const char c = text_[0];
    text_.remove_prefix(1);
    if (c == '\n') ++line_;
    return c;
  }

  void skip_comment() { text_.remove_prefix(std::min(text_.size(), text_.find('\n'))); }

  void skip_to_body() {
    while (!text_.starts_with("\\begin{tabular") && !text_.starts_with("\\begin{array}")) {
      if (text_.empty()) throw Error("{}: the tabular is commented out", rows_.source());
      const char c = next();
      if (c == '%') skip_comment();
      if (c == '\\' && text_.starts_with('%')) next();
    }
    text_.remove_prefix(std::string_view("\\begin").size());
    if (is_among(group('{', '}'), {"tabular*", "tabularx", "tabulary"})) group('{', '}');
    group('[', ']');
    while (text_.starts_with(' ') || text_.starts_with('\n')) next();
    group('{', '}');
  }

  // Takes a bracketed argument, if one comes next, and returns what is inside.
  std::string_view group(char open, char close) {
    if (!text_.starts_with(open)) return {};
    const std::string_view start = text_;
    for (int depth = 0; !text_.empty();) {
      const char c = next();
      depth += c == open ? 1 : 0;
      if (c == close && --depth == 0) break;
    }
    return start.substr(1, start.size() - text_.size() - 2);
  }

  void step() {
    const char c = next();
    if (c == '%') return skip_comment();
    if (c == '&') return end_cell();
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
    if (c != '$') cell_ += c == '\n' || c == '~' ? ' ' : c;
  }

  void command() {
    const auto length = std::ranges::find_if_not(text_, is_letter) - text_.begin();
    if (length == 0) return symbol(next());
    const std::string_view name = text_.substr(0, length);
    text_.remove_prefix(length);
    if (name == "tabularnewline") return end_row();
    if (is_among(name, {"hline", "toprule", "midrule", "bottomrule", "addlinespace", "cline",
                        "cmidrule", "noalign", "rowcolor", "cellcolor", "phantom", "hphantom"})) {
      group('[', ']');
      group('(', ')');
      group('{', '}');
    } else if (name == "multicolumn" || name == "multirow") {
      const std::string_view count = group('{', '}');
      if (name == "multicolumn") std::from_chars(count.begin(), count.end(), span_);
      group('{', '}');
      drop_next_brace_ = true;
    } else if (is_among(name, {"textbf", "textit", "emph", "text", "textrm", "texttt", "textsc",
                               "mathrm", "mathbf", "bm", "boldsymbol", "mbox", "num", "underline",
                               "bf", "it", "bfseries", "small", "footnotesize"})) {
      drop_next_brace_ = text_.starts_with('{');
    } else {
      cell_.append("\\").append(name);
    }
  }

  void symbol(char c) {
    if (c == '\\') {
      end_row();
      group('[', ']');
    } else if (std::string_view("%&_#${}").find(c) != npos) {
      cell_ += c;
    } else if (std::string_view(",;: \n").find(c) != npos) {
      cell_ += ' ';
    }
  }

  void end_cell() {
    for (int i = 0; i < std::max(span_, 1); ++i) rows_.add_cell(i == 0 ? cell_ : "");
    cell_.clear();
    span_ = 1;
  }

  void end_row() {
    end_cell();
    rows_.end_row(line_);
  }

  std::string_view text_;
  Rows rows_;
  std::string cell_;
  std::vector<bool> kept_braces_;
  std::size_t line_ = 1;
  int span_ = 1;
  bool drop_next_brace_ = false;
};

// Looks at the first lines, but not at comments or at what CSV has in quotes.
bool any_early_line(std::string_view text, bool (*test)(std::string_view)) {
  bool in_quotes = false;
  for (text = text.substr(0, 100'000); !text.empty();) {
    const std::string_view line = trim(take_line(text));
    const std::size_t quote = line.find('"');
    const bool opens_cell =
        quote == 0 || (quote != npos && is_among(line.substr(quote - 1, 1), {",", ";", "\t"}));
    if (!in_quotes && line.starts_with('#')) continue;
    if (in_quotes || opens_cell) {
      in_quotes = in_quotes != (std::ranges::count(line, '"') % 2 == 1);
    } else if (test(line)) {
      return true;
    }
  }
  return false;
}

// Also the borders of a table drawn with + and -.
bool is_markdown_rule(std::string_view line) {
  return line.find_first_not_of("|-=:+ \t") == npos &&
         (line.find('|') != npos || line.starts_with('+')) && line.find_first_of("-=") != npos;
}

std::string_view without_emphasis(std::string_view cell) {
  cell = trim(cell);
  for (const std::string_view mark : {"**", "__", "*", "`", "$"}) {
    const bool wrapped = cell.size() > 2 * mark.size() && cell.starts_with(mark) &&
                         cell.ends_with(mark) && cell.find_first_not_of(mark) != npos;
    if (wrapped) cell = cell.substr(mark.size(), cell.size() - 2 * mark.size());
  }
  return cell;
}

void add_markdown_cells(std::string_view line, Rows& rows) {
  if (line.starts_with('|')) line.remove_prefix(1);
  std::string cell;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '|') {
      rows.add_cell(without_emphasis(cell));
      cell.clear();
      continue;
    }
    if (line.substr(i, 2) == "\\|" || line.substr(i, 2) == "\\_") ++i;
    cell += line[i];
  }
  if (!cell.empty()) rows.add_cell(without_emphasis(cell));
}

}  // namespace

bool is_latex(std::string_view text) {
  return any_early_line(text, [](std::string_view line) {
    const bool is_row =
        line.find('&') != npos && (line.ends_with("\\\\") || line.ends_with("\\hline"));
    return is_row || line.find("\\begin{tabular") != npos;
  });
}

Rows split_latex(std::string_view text, const std::string& source) {
  return LatexReader(text, source).read();
}

bool is_markdown(std::string_view text) { return any_early_line(text, is_markdown_rule); }

Rows split_markdown(std::string_view text, const std::string& source) {
  Rows rows(source);
  bool seen_rule = false;
  bool ended = false;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = trim(take_line(text));
    if (line.starts_with('+') && is_markdown_rule(line)) continue;
    if (line.find('|') == npos) {  // prose around the table
      ended = seen_rule;
    } else if (is_markdown_rule(line) && (!seen_rule || ended || line.find("---") != npos)) {
      if (ended) throw Error("{}:{}: a second table; keep one table in a file", source, number);
      seen_rule = true;
    } else {
      add_markdown_cells(line, rows);
      rows.end_row(number);
    }
  }
  return rows;
}

}  // namespace reprove
