#include "reprove/harness/suite_file/equations/equation_keys.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/equations/file_equation.hpp"

namespace reprove::suite_file::rules {
namespace {

constexpr std::size_t most_definitions = 200;

// NOLINTNEXTLINE(misc-no-recursion): TOML limits the depth
std::string formula_text(const Node& node) {
  if (node.kind != Node::Kind::array) return node.scalar().value;
  Strings components;
  for (const Node& component : node.children) components.push_back(formula_text(component));
  return "[" + join(components) + "]";
}

Rule<Texts> definitions(bool are_placeholders) {
  const auto named = checked(formula(), [=](const Node& node, const Text&) {
    const auto fits = [=](char c) {
      return is_letter(c) || is_digit(c) || c == '_' || (!are_placeholders && (c & 0x80) != 0);
    };
    if (node.key.empty() || is_digit(node.key[0]) || !std::ranges::all_of(node.key, fits))
      throw node.error(
          fmt::format("'{}' cannot be a name here; use letters, digits and _", one_line(node.key)));
  });
  return checked(many(Form::map, named), [](const Node& node, const Texts& all) {
    node.require(all.size() <= most_definitions,
                 fmt::format("up to {} formulas", most_definitions));
  });
}

// People write Python and FreeFEM with capitals.
Rule<std::size_t> one_of(const Strings& names) {
  return {{.choices = names}, [=](const Node& node) {
            Text word = node.text();
            word.value = lower_case(word.value);
            return word.one_of(names);
          }};
}

}  // namespace

Rule<Text> formula() {
  return {{Form::either, {scalar().type, {Form::list, {scalars().type}}}}, [](const Node& node) {
            Text text{{node.place}, node.key, formula_text(node)};
            Bindings any;
            for (const std::string& name : placeholders_in(text.value))
              any[name] = name.substr(0, 1);
            std::ignore = definition_of(text, any);
            return text;
          }};
}

Rule<EquationDescription> equation() {
  using E = EquationDescription;
  const auto range = checked(many(Form::list, formula()), [](const Node& node, const Texts& ends) {
    node.require(ends.size() == 2, "its two ends, as in [0, 1]");
  });
  const auto names = [](E & described) -> auto& { return described.coordinates.names; };
  const Rule<Strings> words{scalars().type,
                            [](const Node& node) { return values_of(node.scalars()); }};
  const auto by_keys = record<E>({
      {"coordinates",
       names,
       words,
       "The names of up to three coordinates of space; time is `t`. Leave out those that nothing "
       "depends on",
       {.is_required = true}},
      {"geometry", &E::geometry, one_of({"cartesian", "cylindrical", "spherical"}),
       "Needed only if the names leave it open"},
      {"domain", &E::domain, many(Form::map, range),
       "The range of each and of `t`, if not 0 to 1, as in `{ x = [0, \"2*pi\"] }`"},
      {"define", &E::defined, definitions(false), "Names for the other formulas to use"},
      {"solution", &E::solution, definitions(true),
       "A formula for each unknown, where a list is a vector. Without it, one is suggested"},
      {"operator", &E::operators, definitions(true), "What equals the source, for each equation"},
      {"formulas", &E::formulas, definitions(true), "What else the solver needs, such as a flux"},
      {"language", &E::language,
       one_of({equations::language_names.begin(), equations::language_names.end()}),
       "The solver's, which the placeholders need"},
  });
  return {by_keys.type, [=](const Node& node) {
            E found = by_keys.read(node);
            try {
              found.coordinates = equations::Coordinates::from(
                  found.coordinates.names,
                  found.geometry ? std::optional(static_cast<equations::Geometry>(*found.geometry))
                                 : std::nullopt);
            } catch (const Error& error) {
              throw node.at("coordinates").error(error.what());
            }
            return found;
          }};
}

}  // namespace reprove::suite_file::rules
