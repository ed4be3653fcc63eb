#include "reprove/harness/analysis/equations/languages.hpp"

#include <cmath>
#include <set>

#include "reprove/harness/analysis/equations/dialects.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::equations {
namespace {

/// How well a text holds together. A truth value is in parentheses, but is no number.
enum class Grip { truth, sum, product, power, atom };

struct Spelled {
  std::string text;
  Grip grip = Grip::atom;
};

class Speller {
 public:
  Speller(const Coordinates& coordinates, Language language)
      : coordinates_(coordinates),
        language_(language_names.at(static_cast<std::size_t>(language))),
        dialect_(dialect_of(language)) {}

  /// Its arguments must have been taken. Returns its length.
  std::size_t take(Expr part) {
    const std::size_t length = (known_[part] = spelled(part)).text.size();
    total_ += length;
    if (length > dialect_.longest || total_ > 256 * mebibyte)
      throw Error(
          "is longer than the {} characters that an expression may have in {}; "
          "{{functions}} is much shorter",
          dialect_.longest, language_);
    return length;
  }

  void rename(Expr part, const std::string& name) { known_[part] = {name}; }

  /// As a number that holds together at least so well.
  [[nodiscard]] std::string number(Expr part, Grip least) const {
    const auto& [text, grip] = known_.at(part);
    if (grip == Grip::truth) return fmt::format(fmt::runtime(dialect_.truth), text);
    return grip < least ? "(" + text + ")" : text;
  }

  [[nodiscard]] std::string folded(std::string_view text) const {
    constexpr std::size_t width = 64;
    std::string lines;
    for (std::size_t end = 0;
         !dialect_.continuation.empty() && (end = text.find_first_of(" (", width)) != npos;) {
      lines.append(trim(text.substr(0, end + 1))).append(dialect_.continuation);
      text.remove_prefix(end + 1);
    }
    return lines.append(text);
  }

 private:
  // Fortran takes no sign after another.
  [[nodiscard]] std::string second_operand(Expr part, Grip least) const {
    return number(part, known_.at(part).text.starts_with('-') ? Grip::atom : least);
  }

  [[nodiscard]] std::string truth(Expr part) const {
    if (known_.at(part).grip == Grip::truth) return known_.at(part).text;
    return "(" + infix(number(part, Grip::sum), "!=", "0") + ")";
  }

  [[nodiscard]] std::string infix(const std::string& a, std::string_view sign,
                                  const std::string& b) const {
    const auto own = dialect_.spellings.find(sign);
    return fmt::format("{0}{1}{2}{1}{3}", a, dialect_.blank,
                       own != dialect_.spellings.end() ? own->second : sign, b);
  }

  [[nodiscard]] Spelled literal(double value) const {
    if (!std::isfinite(value)) throw Error("holds {}", value);
    std::string text = replace_all(fmt::format("{}", value), "e", dialect_.exponent);
    if (!contains(text, dialect_.exponent))
      text += dialect_.exponent != "e" ? "d0" : contains(text, ".") ? "" : dialect_.whole;
    return {text, std::signbit(value) ? Grip::sum : Grip::atom};
  }

  [[nodiscard]] Spelled power(Expr base, Expr exponent) const {
    const double value = exponent.constant().value_or(0.5);
    const std::string raised = value == std::floor(value) && value > 0 && value < 100
                                   ? fmt::format("{}", value)
                                   : number(exponent, Grip::atom);
    if (dialect_.power.empty())
      return {fmt::format("pow({}, {})", number(base, Grip::sum), raised)};
    return {fmt::format("{}{}{}", number(base, Grip::atom), dialect_.power, raised), Grip::power};
  }

  [[nodiscard]] Spelled called(std::string_view name, formulas::Arguments arguments) const {
    const auto own = dialect_.spellings.find(name);
    const bool is_spelled = own != dialect_.spellings.end();
    if (arguments.size() > 2 || (is_spelled && own->second.empty()))
      throw Error("needs {}, which {} lacks", name, language_);
    Strings texts;
    for (const Expr argument : arguments) texts.push_back(number(argument, Grip::sum));
    const std::string inside = join(texts, fmt::format(",{}", dialect_.blank));
    return {is_spelled ? fmt::format(fmt::runtime(own->second), inside)
                       : fmt::format("{}({})", name, inside)};
  }

  [[nodiscard]] Spelled spelled(Expr part) const {
    using enum Grip;
    if (const auto value = part.constant()) return literal(*value);
    if (const auto input = part.input()) return {coordinates_.name_of(*input)};
    const std::string_view name = part.function()->name;
    const formulas::Arguments a = part.arguments();
    if (name == "u-") return {"-" + number(a[0], product), sum};
    if (name == "+" || name == "-")
      return {infix(number(a[0], sum), name, second_operand(a[1], name == "+" ? sum : product)),
              sum};
    if (name == "*" || name == "/")
      return {fmt::format("{}{}{}", number(a[0], product), name,
                          number(a[1], name == "*" ? product : Grip::power)),
              product};
    if (name == "^") return this->power(a[0], a[1]);
    if (name == "?")
      return {fmt::format(fmt::runtime(dialect_.choice), this->truth(a[0]), number(a[1], sum),
                          number(a[2], sum))};
    if (is_letter(name[0])) return called(name, a);
    const auto side = [&](Expr one) {
      return name == "&&" || name == "||" ? this->truth(one) : second_operand(one, sum);
    };
    return {"(" + infix(side(a[0]), name, side(a[1])) + ")", Grip::truth};
  }

  const Coordinates& coordinates_;
  std::string_view language_;
  const Dialect& dialect_;
  std::map<Expr, Spelled> known_;
  std::size_t total_ = 0;
};

std::string as_function(const Formula& formula, const std::string& parameters,
                        const Coordinates& coordinates, Language language) try {
  constexpr std::size_t longest_line = 90;
  const Dialect& dialect = dialect_of(language);
  const Exprs parts = formulas::parts_of({&formula.value, 1});
  std::map<Expr, int> uses;
  for (const Expr part : parts) {
    for (const Expr argument : part.arguments()) ++uses[argument];
  }
  const auto name = fmt::arg("name", formula.name);
  std::string text =
      fmt::format(fmt::runtime(dialect.head), name, fmt::arg("parameters", parameters));
  Speller speller(coordinates, language);
  int count = 0;
  for (const Expr part : parts) {
    const bool is_long = speller.take(part) > longest_line;
    if (part.function() == nullptr || part == formula.value || (uses[part] < 2 && !is_long))
      continue;
    const std::string shared = fmt::format("work{}", ++count);
    text += fmt::format(fmt::runtime(dialect.assignment), shared,
                        speller.folded(speller.number(part, Grip::sum)));
    speller.rename(part, shared);
  }
  return text +
         fmt::format(fmt::runtime(dialect.ending), name,
                     fmt::arg("value", speller.folded(speller.number(formula.value, Grip::sum))));
} catch (const Error& error) {
  throw Error("{} {}", formula.name, error.what());
}

}  // namespace

std::string as_expression(const Formula& formula, const Coordinates& coordinates,
                          Language language) try {
  Speller speller(coordinates, language);
  for (const Expr part : formulas::parts_of({&formula.value, 1})) speller.take(part);
  return speller.folded(speller.number(formula.value, Grip::atom));
} catch (const Error& error) {
  throw Error("{} {}", formula.name, error.what());
}

std::string as_functions(const std::vector<Formula>& formulas, const Coordinates& coordinates,
                         Language language) {
  const Dialect& dialect = dialect_of(language);
  Strings parameters = coordinates.names;
  const auto needs_time = [](const Formula& one) { return depends_on(one.value, time_input); };
  if (parameters.empty() || std::ranges::any_of(formulas, needs_time)) parameters.emplace_back("t");
  const auto as_read = [&](const std::string& name) {
    return dialect.ignores_case ? lower_case(name) : name;
  };
  std::set<std::string> names;
  for (std::string& parameter : parameters) {
    names.insert(as_read(parameter));
    parameter = fmt::format(fmt::runtime(dialect.parameter), parameter);
  }
  std::string text = fmt::format(fmt::runtime(dialect.opening), functions_mark);
  for (const auto& [name, value] : formulas) {
    const Formula function{replace_all(name, "_", dialect.underscore), value};
    if (!names.insert(as_read(function.name)).second || function.name.starts_with("work") ||
        formulas::find_function(as_read(function.name)) != nullptr ||
        dialect.reserved.contains(function.name))
      throw Error("a function cannot be called {} in this language, where that name is taken",
                  name);
    text += as_function(function, join(parameters), coordinates, language);
  }
  return text.append(dialect.closing);
}

}  // namespace reprove::equations
