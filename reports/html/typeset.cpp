#include "reprove/reports/html/typeset.hpp"

#include <fmt/format.h>
#include <boost/locale/encoding_utf.hpp>

#include <algorithm>
#include <map>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/latex_signs.hpp"
#include "reprove/reports/printed_number.hpp"

namespace reprove::reports::html {
namespace {

bool is_in_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

std::string_view take_glyph(std::string_view& text) {
  const std::string_view before = text;
  text.remove_prefix(1);
  take_while(text, is_continuation);
  return taken_from(before, text);
}

std::string_view take_command(std::string_view& text) {
  const std::string_view before = text;
  text.remove_prefix(1);
  if (take_while(text, is_letter).empty() && !text.empty()) take_glyph(text);
  return taken_from(before, text);
}

bool is_style(std::string_view command) {
  return command.starts_with("\\math") || command.starts_with("\\text") ||
         command.starts_with("\\big") || command.starts_with("\\Big") ||
         is_among(command, {"\\emph", "\\bm", "\\boldsymbol", "\\operatorname", "\\mbox", "\\num",
                            "\\rm", "\\bf", "\\it", "\\cal", "\\displaystyle", "\\ensuremath"});
}

bool is_reference(std::string_view command) {
  return command.ends_with("ref") || command.starts_with("\\cite");
}

// Elsewhere a backslash or a brace is the user's own, as in a pattern or a placeholder.
bool has_tex(std::string_view text) {
  if (contains(text, "^{") || contains(text, "_{") || contains(text, "\\%")) return true;
  for (std::size_t at = 0; (at = text.find('\\')) != npos;) {
    text.remove_prefix(at);
    const std::string_view command = without_packages(take_command(text));
    if (sign_for_latex(command) || arguments_of_math_command(command) || is_style(command) ||
        is_reference(command))
      return true;
  }
  return false;
}

std::string number_html(const PrintedNumber& number) {
  const std::string power = number.power.empty() ? "" : "×10" + element("sup", number.power);
  return replace_all(number.digits + power, "-", "−");
}

std::string as_one_term(const std::string& html) {
  const bool is_sum = contains(html, "+") || contains(html, " ") || contains(html, "−");
  return is_sum ? "(" + html + ")" : html;
}

// NOLINTBEGIN(misc-no-recursion): `deepest` bounds it
class Typesetter {
 public:
  enum class Mode { plain, tex, math };

  Typesetter(std::string_view text, Mode mode, int depth)
      : whole_(text), text_(text), mode_(mode), depth_(depth) {}

  std::string html() && {
    if (depth_ > deepest) return escape_xml(text_);
    std::string html;
    while (!text_.empty()) html += next();
    return html;
  }

 private:
  static constexpr int deepest = 8;

  [[nodiscard]] std::string nested(std::string_view text, Mode mode) const {
    return Typesetter(text, mode, depth_ + 1).html();
  }

  [[nodiscard]] std::string_view before() const { return taken_from(whole_, text_); }
  [[nodiscard]] char previous() const { return before().empty() ? ' ' : before().back(); }

  std::string next() {
    const char c = text_[0];
    if (const std::size_t end = c == '`' ? text_.find(c, 1) : npos; end != npos)
      return escape_xml(take_first(end + 1));
    if (const std::size_t end = c == '$' ? closing_dollar() : npos; end != npos)
      return nested(take_first(end + 1).substr(1, end - 1), Mode::math);
    if (is_digit(c)) return number();
    if (is_letter(c)) return word();
    if (c == '^' || c == '_') return script();
    if (c == '-' && is_minus() && take(text_, "-")) return "−";
    if (mode_ == Mode::plain) return escape_xml(take_glyph(text_));
    if (c == '\\') return command();
    if (take_any(text_, {"{", "}"})) return "";
    return take(text_, "~") ? "\u00a0" : escape_xml(take_glyph(text_));
  }

  std::string_view take_first(std::size_t count) {
    const std::string_view taken = text_.substr(0, count);
    text_.remove_prefix(taken.size());
    return taken;
  }

  // "$5 or $6" and "$HOME/$USER" have none.
  [[nodiscard]] std::size_t closing_dollar() const {
    const std::size_t end = text_.find('$', 1);
    return end == npos || end == 1 || (end + 1 < text_.size() && is_in_name(text_[end + 1])) ? npos
                                                                                             : end;
  }

  std::string number() {
    std::string html = number_html(take_number(text_));
    const bool is_grid = text_.starts_with('x') && has_digit(text_.substr(1, 1)) && html != "0";
    if (is_grid && take(text_, "x")) html += "×";
    if (text_.starts_with("**") && has_digit(text_.substr(2, 2)) && take(text_, "**"))
      html += element("sup", argument());
    return html;
  }

  // A name keeps its digits and underscores: run1e5, t_end. A letter may have an index: u_h, E_12.
  std::string word() {
    if (mode_ == Mode::math) return std::string(take_while(text_, is_letter));
    const bool is_in_path = is_among(previous(), "/.");
    std::string_view rest = text_;
    std::string_view name = take_while(rest, is_in_name);
    if (name.ends_with('_')) name.remove_suffix(1);  // a group may follow
    const std::string_view index = name.substr(std::min<std::size_t>(name.size(), 2));
    const bool is_file = is_in_path || (rest.starts_with('.') && has_letter(rest.substr(1, 1)));
    if (name.size() > 2 && name[1] == '_' && !is_file &&
        (index.size() == 1 || std::ranges::all_of(index, is_digit)))
      name = name.substr(0, 1);
    return std::string(take_first(name.size()));
  }

  std::string script() {
    const bool has_base = !is_among(previous(), " '\"([=^_/") || mode_ == Mode::math;
    const std::string_view mark = take_first(1);
    std::string_view rest = text_;
    const bool is_marked = mode_ != Mode::plain && take_any(rest, {"{", "\\"});
    const std::size_t letters = take_while(rest, is_letter).size();
    if (mark == "^") take_any(rest, {"-", "−", "+"});
    const bool is_short = letters == 1 || (letters == 0 && has_digit(rest.substr(0, 1))) ||
                          (mark == "^" && text_.starts_with('*')) || text_.starts_with("∞");
    if (text_.empty() || !(is_marked || (has_base && (is_short || mode_ == Mode::math))))
      return std::string(mark);
    return element(mark == "^" ? "sup" : "sub", argument());
  }

  /// A group, a command, a letter, or a whole number, as people write 2^-10.
  std::string argument(Mode mode = Mode::math) {
    take_while(text_, is_blank);
    if (text_.empty()) return "";
    const std::string_view start = text_;
    if (take(text_, "{")) {
      std::size_t end = 0;
      for (int open = 1; end < text_.size(); ++end) {
        open += text_[end] == '{' ? 1 : text_[end] == '}' ? -1 : 0;
        if (open == 0) break;
      }
      if (end == text_.size()) return "";  // the text was cut short
      return nested(take_first(end + 1).substr(0, end), mode);
    }
    if (text_[0] == '\\') {
      if (is_style(take_command(text_)) && text_.starts_with('{')) return argument(mode);
    } else {
      take_any(text_, {"-", "−", "+"});
      if (take_digits(text_).empty() && !text_.empty()) {
        take_glyph(text_);
      } else if (text_.starts_with('.') && has_digit(text_.substr(1, 1)) && take(text_, ".")) {
        take_digits(text_);
      }
    }
    return nested(taken_from(start, text_), mode);
  }

  // Not the hyphen of Crank-Nicolson, L^2-norm, lines 3-9 or --option.
  [[nodiscard]] bool is_minus() const {
    if (mode_ == Mode::math) return true;
    const std::string_view after = text_.substr(1);
    const bool starts_number = has_digit(after.substr(after.starts_with('.') ? 1 : 0, 1));
    if (starts_number && is_among(previous(), " ([=,;<>")) return true;
    const auto is_word = [](std::string_view two) {
      return two.size() == 2 && std::ranges::all_of(two, is_letter);
    };
    return mode_ == Mode::tex && !after.empty() && after[0] != '-' && previous() != '-' &&
           !(starts_number && is_digit(previous())) && !is_word(after.substr(0, 2)) &&
           !is_word(before().substr(std::max<std::size_t>(before().size(), 2) - 2));
  }

  std::string command() {
    static const std::map<std::string_view, std::string_view> accents{
        {"\\bar", "\u0304"},   {"\\overline", "\u0305"},  {"\\hat", "\u0302"},
        {"\\tilde", "\u0303"}, {"\\widetilde", "\u0303"}, {"\\widehat", "\u0302"},
        {"\\dot", "\u0307"},   {"\\vec", "\u20d7"},       {"\\\"", "\u0308"},
        {"\\'", "\u0301"}};
    const std::string_view name = without_packages(take_command(text_));
    if (const auto sign = sign_for_latex(name)) {
      // The blank of "\Delta t" only ends the command.
      const bool precedes_letter = text_.starts_with(' ') && has_letter(text_.substr(1, 1)) &&
                                   !has_letter(text_.substr(2, 1));
      if (precedes_letter && is_among(name, {"\\Delta", "\\delta", "\\nabla", "\\partial"}))
        take(text_, " ");
      return boost::locale::conv::utf_to_utf<char>(std::u32string(1, *sign));
    }
    if (name.ends_with("frac")) {
      const bool is_two_digits = text_.size() > 1 && is_digit(text_[0]);  // \frac12
      const std::string above = is_two_digits ? std::string(take_first(1)) : argument();
      return as_one_term(above) + "/" + as_one_term(argument());
    }
    if (name == "\\sqrt") return "√" + as_one_term(argument());
    if (name == "\\mathcal") return element("i", argument());
    if (accents.contains(name)) return argument().append(accents.at(name));
    if (is_reference(name)) return "[" + argument(Mode::plain) + "]";
    if (is_style(name)) return text_.starts_with('{') ? argument(Mode::tex) : "";
    if (name.empty() || is_among(name, {"\\!", "\\(", "\\)"})) return "";
    if (is_among(name, {"\\;", "\\:", "\\\\", "\\quad", "\\qquad"})) return " ";
    // \log, \%, or an author's own command, whose name is all that we know of it.
    return escape_xml(name.substr(1)) + (name.size() > 2 && text_.starts_with('{') ? " " : "");
  }

  std::string_view whole_;
  std::string_view text_;
  Mode mode_;
  int depth_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

std::string typeset(std::string_view text) {
  if (const auto number = terse_number(text)) return number_html(*number);
  const std::string valid = printable(text);
  using Mode = Typesetter::Mode;
  return Typesetter(valid, has_tex(valid) ? Mode::tex : Mode::plain, 0).html();
}

}  // namespace reprove::reports::html
