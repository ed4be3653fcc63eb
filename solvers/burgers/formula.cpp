#include "reprove/solvers/burgers/formula.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <cctype>
#include <deque>
#include <numbers>

namespace reprove::burgers {
namespace {

constexpr int deepest_operators = 3;  // each derivative in time triples the work

double blob(void* x, double start, double finish) {
  const double part = (*static_cast<double*>(x) - start) / (finish - start);
  if (!(start < finish)) return std::nan("");
  return part > 0 && part < 1 ? std::pow(std::sin(std::numbers::pi * part), 2) : 0;
}

template <double Point::*component>
double wave(void* x, double u_right, double u_left, double alpha, double beta, double centre) {
  if (!(u_left >= u_right && alpha > 0 && beta > 0))
    throw std::invalid_argument(
        "waveu and waves take (uR, uL, a, b, centre), and there is no such wave unless uL >= uR, a "
        "> 0 and b > 0");
  return TravellingWave({u_left, u_right, alpha, beta})(*static_cast<double*>(x) - centre).*
         component;
}

// muparser's own _pi has only 12 decimals.
void define_functions(mu::Parser& parser, double* x) {
  parser.ClearConst();
  parser.DefineConst("pi", std::numbers::pi);
  parser.DefineConst("inf", HUGE_VAL);
  parser.DefineFun(
      "sech", +[](double v) { return 1 / std::cosh(v); });
  parser.DefineFun(
      "erf", +[](double v) { return std::erf(v); });
  parser.DefineFun(
      "floor", +[](double v) { return std::floor(v); });
  parser.DefineFun(
      "ceil", +[](double v) { return std::ceil(v); });
  parser.DefineFun(
      "round", +[](double v) { return std::round(v); });
  parser.DefineFun(
      "mod", +[](double v, double m) { return v - m * std::floor(v / m); });
  parser.DefineOprt(
      "&", +[](double p, double q) { return p != 0 && q != 0 ? 1.0 : 0.0; }, mu::prLAND);
  parser.DefineOprt(
      "|", +[](double p, double q) { return p != 0 || q != 0 ? 1.0 : 0.0; }, mu::prLOR);
  parser.DefineInfixOprt(
      "~", +[](double p) { return p == 0 ? 1.0 : 0.0; });
  parser.DefineFunUserData("blob", blob, x, false);
  parser.DefineFunUserData("waveu", wave<&Point::u>, x, false);
  parser.DefineFunUserData("waves", wave<&Point::s>, x, false);
}

std::string problem_of(const mu::ParserError& error) {
  switch (error.GetCode()) {
    case mu::ecTOO_FEW_PARAMS: return error.GetToken() + " needs more arguments";
    case mu::ecTOO_MANY_PARAMS: return error.GetToken() + " takes fewer arguments";
    case mu::ecUNEXPECTED_EOF: return "something is missing at the end";
    case mu::ecMISSING_ELSE_CLAUSE: return "a ? needs a :";
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_FUN: return "an operator, such as *, is missing here";
    default: return "this is not expected here";
  }
}

bool is_name_character(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

}  // namespace

class Formula::Compiled {
 public:
  explicit Compiled(const Source& source) : source_(source), text_(source.text) {
    define_functions(parser_, &x_);
    check_characters();
    for (std::size_t i = 0; i < text_.size();) i = read_word(i);
    try {
      parser_.SetExpr(text_);
      parser_.Eval();  // it parses only now
    } catch (const mu::ParserError& error) {
      fail(place_of(error), problem_of(error));
    } catch (const std::invalid_argument&) {
      // Ignored: it has parsed, and the variables have no values yet.
    }
  }

  Column evaluate(const History& history, std::size_t frame) try {
    std::vector<Column> columns;
    for (const Input& input : inputs_) columns.push_back(input.quantity(history, frame));
    Column result{
        State(uses_x_ || std::ranges::any_of(columns, &Column::varies) ? history.x.size() : 1)};
    for (std::size_t i = 0; i < result.values.size(); ++i) {
      x_ = history.x[i];
      for (std::size_t k = 0; k < columns.size(); ++k) inputs_[k].value = columns[k][i];
      result.values[i] = parser_.Eval();
    }
    return result;
  } catch (const ExpressionError&) {
    throw;
  } catch (const std::invalid_argument& error) {
    fail(0, error.what());
  }

  [[nodiscard]] std::size_t offset() const { return source_.offset; }

 private:
  struct Input {
    Quantity quantity;
    double value = 0;
  };

  [[noreturn]] void fail(std::size_t place, const std::string& problem) const {
    throw ExpressionError(source_.name, source_.offset + place, problem);
  }

  // muparser reports the start of some tokens and the end of others.
  [[nodiscard]] std::size_t place_of(const mu::ParserError& error) const {
    const auto reported = std::min(static_cast<std::size_t>(error.GetPos()), text_.size());
    const std::size_t token =
        error.GetToken().empty() ? std::string::npos : text_.rfind(error.GetToken(), reported);
    return token == std::string::npos ? reported : token;
  }

  // Refuses what muparser would take as an assignment, a string or a list, and turns Matlab's
  // operators into its own without moving any character.
  void check_characters() {
    std::vector<std::size_t> brackets;
    for (std::size_t i = 0; i < text_.size(); ++i) {
      char& c = text_[i];
      const char next = text_[i + 1];
      const auto among = [](char one, std::string_view set) {
        return set.find(one) != std::string_view::npos;
      };
      if (among(c, "\t\r\n") || (c == '.' && among(next, "*/^"))) c = ' ';
      if (c == '~' && next == '=') c = '!';
      if (among(c, "<>=!") && next == '=') {
        ++i;
        continue;
      }
      if (c == '=') fail(i, "an expression cannot assign; to compare, write ==");
      if (!is_name_character(c) && !among(c, " +-*/^().,<>&|~?:"))
        fail(i, "this character has no meaning here");
      if (c == ',' && brackets.empty())
        fail(i, "a comma only separates arguments; a decimal takes a point");
      if (c == '(') brackets.push_back(i);
      if (c == ')' && brackets.empty()) fail(i, "this bracket was never opened");
      if (c == ')') brackets.pop_back();
    }
    if (!brackets.empty()) fail(brackets.back(), "this bracket is never closed");
    if (text_.find_first_not_of(' ') == std::string::npos) fail(0, "an expression is missing");
  }

  /// Returns where the next word may start. A word that starts with a digit is muparser's to judge.
  std::size_t read_word(std::size_t begin) {
    std::size_t end = begin;
    const bool is_number =
        std::isdigit(static_cast<unsigned char>(text_[begin])) != 0 || text_[begin] == '.';
    while (is_name_character(text_[end]) || (is_number && text_[end] == '.')) ++end;
    if (end == begin || is_number) return std::max(end, begin + 1);

    const std::string word = text_.substr(begin, end - begin);
    const auto require_scope = [&](Scope scope) {
      if (scope > source_.scope) fail(begin, word + " is not known before a run starts");
    };
    if (const auto found = std::ranges::find(variables(), word, &Variable::name);
        found != variables().end()) {
      require_scope(found->scope);
      if (!parser_.GetVar().contains(word)) add_input(word, found->value);
      return end;
    }
    if (parser_.GetConst().contains(word)) return end;

    const auto found = std::ranges::find(operators(), word, &Operator::name);
    if (found == operators().end() && !parser_.GetFunDef().contains(word))
      fail(begin, fmt::format("unknown name '{}'; the variables are {}", word.substr(0, 30),
                              variable_names()));
    const std::size_t open = std::min(text_.find_first_not_of(' ', end), text_.size());
    if (text_[open] != '(') fail(begin, word + " needs brackets around its argument");
    std::swap(text_[end], text_[open]);  // muparser allows no space before the bracket
    uses_x_ |= word == "blob" || word.starts_with("wave");
    if (found == operators().end()) return end;
    require_scope(found->scope);
    return replace_operator(*found, begin, end);
  }

  std::size_t replace_operator(const Operator& op, std::size_t begin, std::size_t open) {
    if (source_.depth == deepest_operators)
      fail(begin, fmt::format("derivatives and integrals may be nested {} deep at most",
                              deepest_operators));
    std::size_t end = open + 1;
    for (int depth = 1; depth > 0; ++end)
      depth += text_[end] == '(' ? 1 : text_[end] == ')' ? -1 : 0;
    const Formula argument({source_.name, text_.substr(open + 1, end - open - 2),
                            source_.offset + open + 1, source_.scope, source_.depth + 1});

    const std::string name = fmt::format("_{}", inputs_.size());
    add_input(name, [argument, apply = op.apply](const History& history, std::size_t frame) {
      return apply(argument, history, frame);
    });
    text_.replace(begin, end - begin, fmt::format("{:<{}}", name, end - begin));
    return end;
  }

  void add_input(const std::string& name, Quantity quantity) {
    inputs_.push_back({std::move(quantity)});
    parser_.DefineVar(name, &inputs_.back().value);
  }

  [[nodiscard]] std::string variable_names() const {
    std::string names;
    for (const Variable& variable : variables()) {
      if (variable.scope <= source_.scope)
        names.append(names.empty() ? "" : ", ").append(variable.name);
    }
    return names;
  }

  Source source_;
  std::string text_;
  mu::Parser parser_;
  std::deque<Input> inputs_;  ///< the parser points into it
  double x_ = 0;
  bool uses_x_ = false;  ///< through a function
};

Formula::Formula(const Source& source) : compiled_(std::make_shared<Compiled>(source)) {}

Column Formula::operator()(const History& history, std::size_t frame) const {
  return compiled_->evaluate(history, frame);
}

std::size_t Formula::offset() const { return compiled_->offset(); }

}  // namespace reprove::burgers
