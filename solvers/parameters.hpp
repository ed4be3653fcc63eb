// A family declares each field of its Case once, as a Parameter. The checks of ranges, the names of
// jobs, the options of `solve` and the lab's fields all come from that list.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/execution.hpp"

namespace reprove {

struct Range {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;
};

/// It is bound to a field of one Case, which must outlive it.
struct Parameter {
  enum class Kind { number, integer, flag, interval, pairs, choice, text };

  /// The last two kinds have a text, and the others numbers. A flag that is off has no value.
  struct Value {
    std::vector<double> numbers;
    std::string text;
  };

  std::string name;  ///< its option, without the dashes
  std::string help;  ///< with the default, only if that depends on other fields
  Kind kind = Kind::number;
  const void* field = nullptr;
  std::function<std::optional<Value>()> get;
  std::function<void(const Value&)> store;  ///< unchecked
  Range range;                              ///< for an interval, of its length
  std::span<const std::string_view> choices;
  std::string placeholder;  ///< how the help shows a text or pairs
  bool has_effect = true;   ///< on this case

  [[nodiscard]] Parameter only_if(bool matters) && {
    has_effect = matters;
    return std::move(*this);
  }

  /// These throw BadParameter for a value out of range.
  void check(const Value& value) const;
  void set(const Value& value) const;

  /// As on the command line; empty without a value.
  [[nodiscard]] std::string shown() const;
};

using Parameters = std::vector<Parameter>;

/// Throws BadParameter.
void require_in_range(const Parameters& parameters);

/// "FAMILY CHOICE... NAME=VALUE... FLAG...", with all that has a value and an effect. Stored
/// solutions are known by this name, so its form must stay.
std::string describe(const std::string& family, const Parameters& parameters);

namespace parameter {

template <class Field>
struct Plain {
  using Type = Field;
};
template <class Inner>
struct Plain<std::optional<Inner>> {
  using Type = Inner;
};

/// For a field that may be optional.
template <class Field, class ToValue, class FromValue>
Parameter bound(Parameter parameter, Field& field, ToValue to_value, FromValue from_value) {
  parameter.field = &field;
  parameter.get = [&field, to_value]() -> std::optional<Parameter::Value> {
    const std::optional<typename Plain<Field>::Type>& held = field;
    return held ? std::optional<Parameter::Value>(to_value(*held)) : std::nullopt;
  };
  parameter.store = [&field, from_value](const Parameter::Value& value) {
    field = from_value(value);
  };
  return parameter;
}

template <class Field>
Parameter number(const std::string& name, Field& field, Range range, const std::string& help = "") {
  using Type = typename Plain<Field>::Type;
  const auto kind = std::is_integral_v<Type> ? Parameter::Kind::integer : Parameter::Kind::number;
  return bound(
      {.name = name, .help = help, .kind = kind, .range = range}, field,
      [](Type held) { return Parameter::Value{{static_cast<double>(held)}}; },
      [](const Parameter::Value& value) { return static_cast<Type>(value.numbers.at(0)); });
}

template <class Field>
Parameter interval(const std::string& name, Field& field, Range length,
                   const std::string& help = "") {
  return bound(
      {.name = name, .help = help, .kind = Parameter::Kind::interval, .range = length}, field,
      [](Interval held) {
        return Parameter::Value{{held.left, held.right}};
      },
      [](const Parameter::Value& value) {
        return Interval{value.numbers.at(0), value.numbers.at(1)};
      });
}

/// `names` are those of the enumeration's values, in order.
template <class Field>
Parameter choice(const std::string& name, Field& field, std::span<const std::string_view> names,
                 const std::string& help = "") {
  using Type = typename Plain<Field>::Type;
  return bound(
      {.name = name, .help = help, .kind = Parameter::Kind::choice, .choices = names}, field,
      [names](Type held) {
        return Parameter::Value{.text = std::string(names[static_cast<std::size_t>(held)])};
      },
      [names](const Parameter::Value& value) {
        return static_cast<Type>(std::ranges::find(names, value.text) - names.begin());
      });
}

Parameter expression(std::string name, std::optional<std::string>& field, std::string help);

/// The flag gives the field the value `when_on`.
Parameter flag(std::string name, bool& field, std::string help, bool when_on = true);

}  // namespace parameter
}  // namespace reprove
