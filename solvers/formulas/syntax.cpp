#include "reprove/solvers/formulas/syntax.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <utility>

#include "reprove/solvers/formulas/functions.hpp"

namespace reprove::formulas {
namespace {

constexpr int deepest = 500;

enum Level { choice, either, both, comparison, sum, product, prefix, power };

struct Infix {
  std::string_view spelling;
  std::string_view meaning;
  Level level;
};

// A spelling comes before any that it starts with.
constexpr std::array<Infix, 21> infixes{
    {{"||", "||", either},     {"|", "||", either},      {"&&", "&&", both},
     {"&", "&&", both},        {"<=", "<=", comparison}, {">=", ">=", comparison},
     {"==", "==", comparison}, {"!=", "!=", comparison}, {"~=", "!=", comparison},
     {"<", "<", comparison},   {">", ">", comparison},   {"+", "+", sum},
     {"-", "-", sum},          {"**", "^", power},       {"^", "^", power},
     {".^", "^", power},       {"*", "*", product},      {".*", "*", product},
     {"/", "/", product},      {"./", "/", product},     {"?", "?", choice}}};

// NOLINTBEGIN(misc-no-recursion): the depth is limited
class Parser {
 public:
  Parser(std::string_view text, Brackets brackets) : text_(text), brackets_(brackets) {}

  Tree whole() && {
    if (next() == '\0') throw Mistake(0, "an expression is missing");
    Tree tree = operation(choice);
    if (next() == ')') throw Mistake(at_, "this bracket was never opened");
    if (at_ < text_.size()) refuse_after(tree);
    return tree;
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  char next() {
    while (std::isspace(static_cast<unsigned char>(peek())) != 0) ++at_;
    return peek();
  }

  [[nodiscard]] bool sees_digit(std::size_t ahead = 0) const {
    return peek(ahead) >= '0' && peek(ahead) <= '9';
  }
  [[nodiscard]] bool sees_number() const {
    return sees_digit() || (peek() == '.' && sees_digit(1));
  }

  // Any letter beyond ASCII will do, but not a typeset minus or times.
  [[nodiscard]] bool sees_letter() const {
    const auto c = static_cast<unsigned char>(peek());
    const auto is_next = [&](std::string_view sign) { return text_.substr(at_).starts_with(sign); };
    if (c < 0x80) return std::isalpha(c) != 0 || c == '_';
    return std::ranges::none_of(std::array{"−", "–", "×", "·"}, is_next);
  }

  [[noreturn]] void refuse_character() const {
    if (at_ == text_.size()) throw Mistake(at_, "something is missing at the end");
    if (peek() == '=') throw Mistake(at_, "an expression cannot assign; to compare, write ==");
    const bool is_known = std::string_view("+-*/^().,<>&|~?:[]").find(peek()) != std::string::npos;
    throw Mistake(at_,
                  is_known ? "this is not expected here" : "this character has no meaning here");
  }

  [[noreturn]] void refuse_after(const Tree& before) const {
    if (peek() == ',')
      throw Mistake(at_, "a comma only separates arguments; a decimal takes a point");
    if (!sees_letter() && !sees_number() && peek() != '(' && peek() != '[') refuse_character();
    if (before.kind == Tree::Kind::name && find_function(before.name) != nullptr)
      throw Mistake(before.at, before.name + " needs brackets around its argument");
    throw Mistake(
        at_, std::string("an operator, such as *, is missing here") +
                 (brackets_ == Brackets::name ? ", or a name with a blank needs [brackets]" : ""));
  }

  static void add(Tree argument, Tree& whole) {
    whole.begin = std::min(whole.begin, argument.begin);
    whole.end = argument.end;
    whole.height = std::max(whole.height, argument.height + 1);
    if (whole.height > deepest) throw Mistake(whole.at, "this is nested too deeply");
    whole.arguments.push_back(std::move(argument));
  }

  Tree started(Tree::Kind kind, std::string_view name, std::size_t length) {
    Tree tree{.kind = kind, .name = std::string(name), .at = at_, .begin = at_};
    tree.end = at_ += length;
    return tree;
  }

  Tree operation(Level least) {
    if (++depth_ > deepest) throw Mistake(at_, "this is nested too deeply");
    Tree left = operand();
    for (bool has_compared = false; next() != '\0';) {
      const auto infix = std::ranges::find_if(
          infixes, [&](const Infix& one) { return text_.substr(at_).starts_with(one.spelling); });
      if (infix == infixes.end() || infix->level < least) break;
      if (infix->level == comparison && std::exchange(has_compared, true))
        throw Mistake(at_, "write a < b && b < c, not a < b < c");
      Tree whole = started(Tree::Kind::call, infix->meaning, infix->spelling.size());
      add(std::move(left), whole);
      if (infix->level == choice) {
        add(operation(choice), whole);
        if (next() != ':') throw Mistake(whole.at, "a ? needs a :");
        ++at_;
      }
      const bool goes_right = infix->level == choice || infix->level == power;
      add(operation(static_cast<Level>(infix->level + (goes_right ? 0 : 1))), whole);
      left = std::move(whole);
    }
    --depth_;
    return left;
  }

  Tree operand() {
    const char first = next();
    if (sees_number()) return number();
    if (sees_letter()) return name_or_call();
    if (first == '(') return parenthesised();
    if (first == '[' && brackets_ == Brackets::name) return bracketed_name();
    if (first == '[') return with_arguments(started(Tree::Kind::list, "", 0), ']');
    if (first != '-' && first != '+' && first != '~' && first != '!') refuse_character();
    Tree signed_one = started(Tree::Kind::call, first == '-' ? "u-" : "!", 1);
    if (first == '+') return operation(prefix);
    add(operation(prefix), signed_one);
    return signed_one;
  }

  Tree number() {
    Tree tree = started(Tree::Kind::number, "", 0);
    const auto [end, failure] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), tree.number);
    if (failure != std::errc()) throw Mistake(at_, "this number is out of range");
    tree.end = at_ = end - text_.data();
    return tree;
  }

  Tree name_or_call() {
    Tree tree = started(Tree::Kind::name, "", 0);
    while (sees_letter() || sees_digit()) tree.end = ++at_;
    tree.name = tree.in(text_);
    if (next() != '(') return tree;
    tree.kind = Tree::Kind::call;
    return with_arguments(std::move(tree), ')');
  }

  Tree bracketed_name() {
    Tree tree = started(Tree::Kind::name, "", 1);
    for (int open = 1; open > 0; tree.end = ++at_) {
      if (at_ == text_.size()) throw Mistake(tree.at, "this bracket is never closed");
      open += peek() == '[' ? 1 : peek() == ']' ? -1 : 0;
    }
    tree.name = text_.substr(tree.begin + 1, tree.end - tree.begin - 2);
    return tree;
  }

  Tree parenthesised() {
    const std::size_t open = at_++;
    Tree inner = operation(choice);
    close(open, ')', inner);
    inner.begin = open;
    inner.end = at_;
    return inner;
  }

  Tree with_arguments(Tree whole, char closing) {
    const std::size_t open = at_;
    do {
      ++at_;
      add(operation(choice), whole);
    } while (next() == ',');
    close(open, closing, whole.arguments.back());
    whole.end = at_;
    return whole;
  }

  void close(std::size_t open, char closing, const Tree& last) {
    if (next() == '\0') throw Mistake(open, "this bracket is never closed");
    if (peek() != closing) refuse_after(last);
    ++at_;
  }

  std::string_view text_;
  Brackets brackets_;
  std::size_t at_ = 0;
  int depth_ = 0;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

void Tree::require_arguments(std::size_t least, std::size_t most) const {
  if (arguments.size() < least) throw Mistake(at, name + " needs more arguments");
  if (arguments.size() > most) throw Mistake(at, name + " takes fewer arguments");
}

Tree parse(std::string_view text, Brackets brackets) { return Parser(text, brackets).whole(); }

}  // namespace reprove::formulas
