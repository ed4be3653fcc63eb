#include "reprove/harness/suite_file/columns/syntax.hpp"

#include "reprove/harness/base/scanning.hpp"

namespace reprove::suite_file {
namespace {

constexpr std::size_t longest_text = 1000;

bool is_in_name(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

/// What is between the opening bracket that the text starts with, and its partner.
std::string_view take_bracketed(std::string_view& text, char close) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == text[0]) ++depth;
    if (text[i] != close || --depth > 0) continue;
    const std::string_view inside = text.substr(1, i - 1);
    text.remove_prefix(i + 1);
    return inside;
  }
  throw Error("a '{}' is missing", close);
}

std::size_t comma_outside_brackets(std::string_view text) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == ',' && depth == 0) return i;
    if (text[i] == '(' || text[i] == '[') ++depth;
    if (text[i] == ')' || text[i] == ']') --depth;
  }
  return npos;
}

// NOLINTBEGIN(misc-no-recursion): the text is short
class Parser {
 public:
  explicit Parser(const Text& whole) : result_{whole} {}

  /// Each name, and each function of a column, becomes a variable of a Formula.
  Syntax read(std::string_view text) && {
    result_.value = trim(text);
    while (!text.empty()) step(text);
    result_.formula = std::make_shared<const Formula>(rewritten_, result_.operands.size());
    return std::move(result_);
  }

 private:
  void step(std::string_view& text) {
    if (text[0] == '[') return add({{{result_.place}, "", std::string(take_bracketed(text, ']'))}});
    if (!is_in_name(text[0])) {
      rewritten_ += is_blank(text[0]) ? ' ' : text[0];
      return text.remove_prefix(1);
    }
    const std::string word(take_while(text, is_in_name));
    if (is_digit(word[0]) || rewritten_.ends_with('.')) {
      rewritten_ += word;
      return;
    }
    take_while(text, is_blank);
    if (!text.starts_with('(')) return add({{{result_.place}, "", word}});
    if (is_among(word, {"mean", "spread"})) return add_average(word, take_bracketed(text, ')'));
    if (is_among(word, {"previous", "finest", "lowest", "highest", "order", "decreasing",
                        "increasing", "limit", "gci", "apparent_order"}))
      return add_function(word, take_bracketed(text, ')'));
    if (!is_among(word,
                  {"abs",  "sqrt", "exp",  "log",  "ln",   "log2", "log10", "sin",  "cos", "tan",
                   "asin", "acos", "atan", "sinh", "cosh", "tanh", "sign",  "rint", "min", "max"}))
      throw Error("unknown function '{}'", word);
    rewritten_ += word;
  }

  void add(Syntax operand, const std::string& function = "") {
    operand.function = function;
    rewritten_ += fmt::format(" v{} ", result_.operands.size());
    result_.operands.push_back(std::move(operand));
  }

  void add_average(const std::string& name, std::string_view arguments) {
    const std::size_t comma = comma_outside_brackets(arguments);
    Syntax inner = Parser(result_).read(arguments.substr(0, comma));
    if (comma != npos) {
      inner.window = {Parser(result_).read(arguments.substr(comma + 1))};
      if (!inner.window[0].formula->is_condition())
        throw Error("the window must be a condition, as in {}(x, t > 5)", name);
    }
    add(inner, name);
  }

  void add_function(const std::string& name, std::string_view argument) {
    const Syntax inner = Parser(result_).read(argument);
    if (name != "decreasing" && name != "increasing") return add(inner, name);
    rewritten_ += '(';
    add(inner);
    rewritten_ += name == "decreasing" ? '<' : '>';
    add(inner, "previous");
    rewritten_ += ')';
  }

  std::string rewritten_;
  Syntax result_;
};

}  // namespace

Strings Syntax::names() const {
  if (!formula) return {value};
  Strings all;
  for (const std::vector<Syntax>* parts : {&operands, &window}) {
    for (const Syntax& part : *parts) std::ranges::move(part.names(), std::back_inserter(all));
  }
  return all;
}
// NOLINTEND(misc-no-recursion)

void Syntax::require_condition(bool has_column) const {
  if (formula->is_condition() && has_column) return;
  throw error(
      fmt::format("'{}' must compare a column with something, as in energy <= 1", one_line(value)));
}

Syntax read_syntax(const Node& node) {
  const Text text = node.text();
  if (text.value.size() > longest_text)
    throw node.error(fmt::format("an expression may have {} characters", longest_text));
  try {
    return Parser(text).read(text.value);
  } catch (const Error& error) {
    throw node.error(fmt::format("in '{}': {}", one_line(text.value), error.what()));
  }
}

}  // namespace reprove::suite_file
