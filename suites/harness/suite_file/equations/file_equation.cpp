#include "reprove/harness/suite_file/equations/file_equation.hpp"

#include <re2/re2.h>

#include "reprove/harness/analysis/equations/choosing.hpp"

namespace reprove::suite_file {
namespace {

using equations::Equation, equations::Section;

constexpr const char* all_functions = "functions";

std::array<std::pair<Section, const Texts*>, 4> sections_of(const EquationDescription& described) {
  return {{{Section::operators, &described.operators},
           {Section::define, &described.defined},
           {Section::solution, &described.solution},
           {Section::formulas, &described.formulas}}};
}

void add_domain(const Texts& ends, const Bindings& bindings, Equation& equation) {
  const auto input = equation.coordinates.input(ends[0].key);
  if (!input)
    throw ends[0].error(unknown_name("coordinate", ends[0].key, equation.coordinates.names));
  equations::Derivation derivation(equation);
  const double low = derivation.number(definition_of(ends[0], bindings));
  const double high = derivation.number(definition_of(ends[1], bindings));
  if (low >= high) throw ends[0].error(fmt::format("the range of {} is empty", ends[0].key));
  equation.domain[*input] = {low, high};
}

}  // namespace

equations::Definition definition_of(const Text& formula, const Bindings& bindings,
                                    Section section) {
  Bindings enclosed;
  for (const auto& [name, value] : bindings) enclosed[name] = "(" + unmarked(value) + ")";
  return {section, formula.key, filled(formula, enclosed), formula.place};
}

std::optional<equations::Language> FileEquation::language() const {
  if (!described_ || !described_->language) return std::nullopt;
  return static_cast<equations::Language>(*described_->language);
}

Texts FileEquation::parameters(const Bindings& bindings, const Texts& further) const {
  Texts texts = further;
  if (described_) {
    for (const auto& [section, own] : sections_of(*described_))
      texts.insert(texts.end(), own->begin(), own->end());
    for (const Texts& ends : described_->domain)
      texts.insert(texts.end(), ends.begin(), ends.end());
  }
  Texts found;
  std::set<std::string> seen;
  const auto note = [&](const std::string& name, const Text& text) {
    if (bindings.contains(name) && seen.insert(name).second)
      found.push_back({{text.place}, name, "{" + name + "}"});
  };
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const Text text = texts[i];
    for (const std::string& name : placeholders_in(text.value)) {
      if (bindings.contains(name) && !seen.contains(name))  // a formula may be a variable's value
        texts.push_back({{text.place}, name, bindings.at(name)});
      note(name, text);
    }
    static const RE2 name_but_no_call(R"(\b([A-Za-z_]\w*)\s*(\(?))");
    re2::StringPiece rest(text.value);
    for (std::string name, call; RE2::FindAndConsume(&rest, name_but_no_call, &name, &call);) {
      if (call.empty()) note(name, text);
    }
  }
  return found;
}

std::shared_ptr<const Equation> FileEquation::with(const Bindings& bindings,
                                                   const Texts& further) const {
  Bindings own;
  for (const Text& parameter : parameters(bindings, further))
    own[parameter.key] = bindings.at(parameter.key);
  if (!built_.contains(own)) built_[own] = std::make_shared<const Equation>(built(own));
  return built_[own];
}

Equation FileEquation::built(const Bindings& bindings) const {
  Equation equation;
  for (const auto& [name, value] : bindings) {
    if (const auto number = parse_number(value)) equation.parameters[name] = number->value;
  }
  if (!described_) return equation;
  equation.coordinates = described_->coordinates;
  for (const auto& [section, texts] : sections_of(*described_)) {
    for (const Text& text : *texts) {
      if (section != Section::operators && equation.coordinates.input(text.key))
        throw text.error(fmt::format("'{}' is already a coordinate", text.key));
      if (section == Section::define && bindings.contains(text.key) &&
          std::ranges::count(placeholders_in(text.value), text.key) == 0)
        throw text.error(
            fmt::format("'{}' is already a variable, or a key of the table", text.key));
      if (section == Section::solution && equation.find(text.key) != nullptr)
        throw text.error(fmt::format("'{}' is already in 'define'", text.key));
      equation.definitions.push_back(definition_of(text, bindings, section));
    }
  }
  for (const Texts& ends : described_->domain) add_domain(ends, bindings, equation);
  if (lacks_solution()) equation = with_suggested_solution(equation);
  require_sound_solution(equation);
  return equation;
}

void FileEquation::require_solution(const Bindings& bindings) const {
  if (lacks_solution())
    throw described_->error("the equation needs a solution. Try " + solution_line(*with(bindings)));
}

bool FileEquation::may_define(const std::string& name) const {
  if (!described_) return false;
  const auto is_it = [&](const Text& formula) {
    return name == formula.key || name.starts_with(formula.key + "_");
  };
  return name == all_functions || name.starts_with("source_") || name.starts_with("exact_") ||
         std::ranges::any_of(described_->formulas, is_it);
}

Strings FileEquation::placeholders(const Bindings& bindings) const {
  require_solution(bindings);
  Strings names{all_functions};
  for (equations::Derivation derivation(*with(bindings)); auto& formula : derivation.formulas())
    names.push_back(std::move(formula.name));
  return names;
}

Bindings FileEquation::spelled(const Bindings& bindings, const Strings& names,
                               const equations::Change& change) const {
  const EquationDescription& described = described_.value();
  if (!language())
    throw described.error(fmt::format("the equation needs the 'language' of its placeholders: {}",
                                      fmt::join(equations::language_names, ", ")));
  equations::Derivation derivation(*with(bindings), change);
  const std::vector<equations::Formula> formulas = derivation.formulas();
  Bindings texts;
  try {
    for (const std::string& name : names) {
      const auto formula = std::ranges::find(formulas, name, &equations::Formula::name);
      if (formula == formulas.end() && name != all_functions) throw Error("there is no {}", name);
      texts[name] = formula == formulas.end()
                        ? as_functions(formulas, described.coordinates, *language())
                        : as_expression(*formula, described.coordinates, *language());
    }
  } catch (const Error& error) {
    throw described.error(error.what());
  }
  return texts;
}

}  // namespace reprove::suite_file
