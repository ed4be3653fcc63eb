#include "reprove/solvers/parameters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace reprove {

using Kind = Parameter::Kind;

void Parameter::check(const Value& value) const {
  const std::vector<double>& numbers = value.numbers;
  if (kind == Kind::integer && numbers.at(0) != std::floor(numbers[0]))
    throw BadParameter(name, fmt::format("{} must be a whole number, but is {}", name, numbers[0]));
  if (kind == Kind::number || kind == Kind::integer)
    require_range(name, numbers.at(0), range.low, range.high);
  if (kind != Kind::interval) return;
  require_range(name, "the left end of the " + name, numbers.at(0), -range.high, range.high);
  require_range(name, "the length of the " + name, numbers.at(1) - numbers[0], range.low,
                range.high);
}

void Parameter::set(const Value& value) const {
  check(value);
  store(value);
}

std::string Parameter::shown() const {
  const std::optional<Value> value = get();
  return value ? fmt::format("{}{}", value->text, fmt::join(value->numbers, " ")) : "";
}

void require_in_range(const Parameters& parameters) {
  for (const Parameter& parameter : parameters) {
    if (const auto value = parameter.get()) parameter.check(*value);
  }
}

std::string describe(const std::string& family, const Parameters& parameters) {
  std::string text = family;
  bool is_leading_choice = true;
  for (const Parameter& parameter : parameters) {
    is_leading_choice = is_leading_choice && parameter.kind == Kind::choice;
    const auto value = parameter.get();
    if (!value || !parameter.has_effect) continue;
    text += fmt::format(" {}", is_leading_choice ? value->text : parameter.name);
    if (is_leading_choice || parameter.kind == Kind::flag) continue;
    if (parameter.kind == Kind::text) {
      text += fmt::format("=({})", value->text);
    } else if (value->numbers.size() > 1) {
      text += fmt::format("=[{}]", fmt::join(value->numbers, ","));
    } else {
      text += fmt::format("={}", parameter.shown());
    }
  }
  return text;
}

Parameter parameter::expression(std::string name, std::optional<std::string>& field,
                                std::string help) {
  return bound(
      {.name = std::move(name), .help = std::move(help), .kind = Kind::text, .placeholder = "EXPR"},
      field, [](const std::string& held) { return Parameter::Value{.text = held}; },
      [](const Parameter::Value& value) { return value.text; });
}

Parameter parameter::flag(std::string name, bool& field, std::string help, bool when_on) {
  return {.name = std::move(name),
          .help = std::move(help),
          .kind = Kind::flag,
          .field = &field,
          .get =
              [&field, when_on] {
                return field == when_on ? std::optional(Parameter::Value{}) : std::nullopt;
              },
          .store = [&field, when_on](const Parameter::Value& /*value*/) { field = when_on; }};
}

}  // namespace reprove
