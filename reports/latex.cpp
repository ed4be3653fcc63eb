#include "reprove/reports/latex.hpp"

#include <fmt/format.h>
#include <boost/locale/encoding_utf.hpp>

#include <utility>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/reports/latex_signs.hpp"
#include "reprove/reports/printed_number.hpp"

namespace reprove::reports {
namespace {

std::string_view take_character(std::string_view& text) {
  const std::string_view before = text;
  text.remove_prefix(1);
  take_while(text, is_continuation);
  return taken_from(before, text);
}

char32_t code_point(std::string_view character) {
  return boost::locale::conv::utf_to_utf<char32_t>(std::string(character))[0];
}

std::string escape_character(std::string_view character) {
  if (character.size() > 1) {
    const char32_t code = code_point(character);
    if (is_latex_text(code)) return std::string(character);
    if (const auto math = latex_math_for(code)) return fmt::format("${}$", *math);
    return fmt::format("{{[}}U+{:04X}]", static_cast<std::uint32_t>(code));
  }
  switch (const char c = character[0]) {
    case '\\': return "\\textbackslash{}";
    case '^': return "\\textasciicircum{}";
    case '~': return "\\textasciitilde{}";
    case '<': return "\\textless{}";
    case '>': return "\\textgreater{}";
    case '|': return "\\textbar{}";
    case '`': return "\\textasciigrave{}";
    case '"': return "''";
    case '[': return "{[}";  // after \\ it would start an option
    case '\n': return " ";
    default: return is_among(c, "&%$#_{}") ? std::string{'\\', c} : std::string{c};
  }
}

/// Rewrites a formula from parts that it knows, so that nothing else reaches LaTeX.
class Formula {
 public:
  Formula(std::string_view text, bool is_marked) : text_(text), is_marked_(is_marked) {}

  /// Nothing if the text is malformed, or has no mark of a formula.
  std::optional<std::string> rewritten() && {
    const bool is_whole = sequence() && text_.empty();
    return is_whole && is_marked_ && !trim(out_).empty() ? std::optional("$" + out_ + "$")
                                                         : std::nullopt;
  }

 private:
  static constexpr int deepest = 8;

  // NOLINTBEGIN(misc-no-recursion): `deepest` bounds it
  bool sequence() {
    std::string scripts;  // those of the current base
    while (!text_.empty() && text_[0] != '}') {
      const char c = text_[0];
      const bool is_script = is_among(c, "^_");
      if (is_script && is_among(c, scripts)) {
        out_ += "{}";
        scripts.clear();
      }
      const std::size_t written = out_.size();
      if (!(is_script ? script() : atom())) return false;
      if (is_script) {
        scripts += c;
      } else if (out_.find_first_not_of(' ', written) != npos) {
        scripts.clear();
      }
    }
    return true;
  }

  bool script() {
    const bool is_power = text_[0] == '^';
    out_ += take_character(text_);
    // E_2 and u_h are formulas, and norm_u and t_end are names.
    const bool is_on_a_word = follows_word_;
    const std::size_t left = text_.size();
    const bool is_braced = text_.starts_with('{');
    if (!argument()) return false;
    is_marked_ = is_marked_ || is_power || is_braced || (!is_on_a_word && left - text_.size() == 1);
    return true;
  }

  /// A group, or else a whole number or word, as people write 2^-10.
  bool argument() {
    take_while(text_, is_blank);
    if (text_.empty() || ++depth_ > deepest) return false;
    out_ += '{';
    bool is_read = true;
    if (take(text_, "{")) {
      is_read = sequence() && take(text_, "}");
    } else {
      if (take_any(text_, {"-", "−"})) out_ += '-';
      const auto number = take_while(text_, [](char c) { return is_digit(c) || c == '.'; });
      out_ += number;
      is_read = !number.empty() || (!text_.empty() && atom());
      out_ += take_digits(text_);
    }
    out_ += '}';
    --depth_;
    return is_read;
  }

  bool atom() {
    const bool followed_word = std::exchange(follows_word_, false);
    if (text_[0] == '{') return argument();
    if (text_[0] == '\\') return command();
    if (const std::string_view word = take_while(text_, is_letter); !word.empty()) {
      follows_word_ = word.size() > 1;
      out_ += follows_word_ ? fmt::format("\\mathrm{{{}}}", word) : std::string(word);
      return true;
    }
    if (!take_while(text_, is_blank).empty()) {
      const bool precedes_word = text_.size() > 1 && is_letter(text_[0]) && is_letter(text_[1]);
      out_ += followed_word || precedes_word ? "\\ " : " ";
      return true;
    }
    return sign(take_character(text_));
  }

  bool command() {
    const std::string_view before = text_;
    text_.remove_prefix(1);
    if (take_while(text_, is_letter).empty() && !text_.empty()) take_character(text_);
    const std::string_view name = without_packages(taken_from(before, text_));
    const std::optional<int> arguments = arguments_of_math_command(name);
    if (!arguments) return false;
    is_marked_ = true;
    out_ += name;
    if (!text_.empty() && !is_among(text_[0], " {^_")) out_ += ' ';
    for (int i = 0; i < *arguments; ++i) {
      if (!argument()) return false;
    }
    return true;
  }
  // NOLINTEND(misc-no-recursion)

  bool sign(std::string_view character) {
    const char c = character[0];
    if (is_digit(c) || is_among(c, "+-=()[]/,.:;*<>|!")) {
      out_ += c;
    } else if (is_among(c, "%#'")) {
      out_ += c == '\'' ? "{'}" : std::string{'\\', c};
    } else if (const auto math = latex_math_for(code_point(character))) {
      out_ += fmt::format("{} ", *math);
    } else {
      return false;
    }
    return true;
  }

  std::string_view text_;
  std::string out_;
  int depth_ = 0;
  bool follows_word_ = false;
  bool is_marked_;
};

/// Nothing for plain digits, which are as good in text.
std::optional<std::string> as_number(std::string_view text) {
  std::optional<PrintedNumber> number = terse_number(text);
  if (!number) {
    const bool is_negative = take_any(text, {"-", "−"});
    if (!has_digit(text.substr(0, 1))) return std::nullopt;
    number = take_number(text);
    if (!text.empty() || (!is_negative && number->power.empty())) return std::nullopt;
    if (is_negative) number->digits.insert(0, "-");
  }
  return number->power.empty()
             ? "$" + number->digits + "$"
             : fmt::format(R"(${}\times10^{{{}}}$)", number->digits, number->power);
}

/// Up to a blank or an equals sign outside braces, or to the hyphen of L^2-norm.
std::string_view take_word(std::string_view& text) {
  const std::string_view before = text;
  for (int open = 0; !text.empty(); text.remove_prefix(1)) {
    const bool is_hyphen =
        text.size() > 2 && text[0] == '-' && is_letter(text[1]) && is_letter(text[2]);
    if (open <= 0 && (is_blank(text[0]) || is_among(text[0], "=$") || is_hyphen)) break;
    open += text[0] == '{' ? 1 : text[0] == '}' ? -1 : 0;
  }
  return taken_from(before, text);
}

std::string word_in_latex(std::string_view word) {
  const std::size_t end = word.find_last_not_of(".,;:") + 1;
  const std::string_view bare = word.substr(0, end);
  std::optional<std::string> set = as_number(bare);
  if (!set) set = Formula(bare, false).rewritten();
  return set ? set->append(word.substr(end)) : escape_latex(word);
}

/// Takes a formula with its dollars. "$5 or $6" has none.
std::optional<std::string> take_formula(std::string_view& text) {
  const std::size_t end = text.starts_with('$') ? text.find('$', 1) : npos;
  if (end == npos || is_blank(text[end - 1]) || has_digit(text.substr(end + 1, 1)) ||
      has_letter(text.substr(end + 1, 1)))
    return std::nullopt;
  auto formula = Formula(text.substr(1, end - 1), true).rewritten();
  if (formula) text.remove_prefix(end + 1);
  return formula;
}

}  // namespace

std::string escape_latex(std::string_view text) {
  const std::string valid = printable(text);
  std::string escaped;
  for (std::string_view rest = valid; !rest.empty();)
    escaped += escape_character(take_character(rest));
  return escaped;
}

std::string latex_text(std::string_view text) {
  const std::string valid = printable(text);
  std::string latex;
  for (std::string_view rest = valid; !rest.empty();) {
    if (const auto formula = take_formula(rest)) {
      latex += *formula;
    } else if (const std::string_view word = take_word(rest); !word.empty()) {
      latex += word_in_latex(word);
    } else {
      latex += escape_character(take_character(rest));
    }
  }
  return latex;
}

std::string latex_label(std::string_view text) {
  const std::string valid = printable(text);
  const bool has_dollar_pairs = std::ranges::count(valid, '$') % 2 == 0;
  const std::string bare = has_dollar_pairs ? replace_all(valid, "$", "") : valid;
  const bool is_in_dollars = has_dollar_pairs && valid.starts_with('$') && valid.ends_with('$');
  if (const auto number = as_number(bare)) return *number;
  if (const auto formula = Formula(bare, is_in_dollars).rewritten()) return *formula;
  return (text.starts_with('*') ? "{}" : "") + latex_text(text);  // \\* is another command
}

}  // namespace reprove::reports
