// What every family's list of parameters is tested for.
#pragma once

#include <gmock/gmock.h>

#include <set>

#include "reprove/solvers/parameters.hpp"

namespace reprove {

struct AnyField {
  template <class Field>
  operator Field() const;  // NOLINT(google-explicit-constructor)
};

/// The most values that the aggregate can be initialised with.
template <class Struct, class... Fields>
constexpr std::size_t count_of_fields() {
  if constexpr (requires { Struct{Fields{}..., AnyField{}}; }) {
    return count_of_fields<Struct, Fields..., AnyField>();
  } else {
    return sizeof...(Fields);
  }
}

inline std::size_t fields_listed(const Parameters& parameters) {
  std::set<const void*> fields;
  for (const Parameter& parameter : parameters) fields.insert(parameter.field);
  return fields.size();
}

/// Values in range that the parameter does not have, and one at least.
inline std::vector<Parameter::Value> other_values(const Parameter& parameter) {
  using enum Parameter::Kind;
  const Parameter::Value now = parameter.get().value_or(Parameter::Value{{0, 1}});
  std::vector<Parameter::Value> others;
  for (const std::string_view name : parameter.choices) {
    if (name != now.text) others.push_back({.text = std::string(name)});
  }
  if (parameter.kind == flag) others.emplace_back();
  if (parameter.kind == text) others.push_back({.text = "0.25"});
  if (parameter.kind == integer) others.push_back({{now.numbers[0] + 1}});
  if (parameter.kind == number)
    others.push_back({{now.numbers[0] == 0 ? 0.25 : now.numbers[0] * 0.75}});
  for (std::size_t i = 0; i < 2 && (parameter.kind == interval || parameter.kind == pairs); ++i)
    others.emplace_back(now).numbers[i] += 0.25;
  return others;
}

/// Changing a parameter must change the run's name, or else leave its result as it is. Each must
/// change the name in one of the cases.
template <class Case, class Result>
void expect_names_to_follow(const std::vector<Case>& cases, Result result_of) {
  Case any;
  const Parameters all = parameters(any);
  for (std::size_t i = 0; i < all.size(); ++i) {
    bool was_named = false;
    for (Case base : cases) {
      const Parameter original = parameters(base)[i];
      for (const Parameter::Value& value : other_values(original)) {
        Case changed = base;
        std::string name;
        try {
          parameters(changed)[i].set(value);
          name = describe(changed);
        } catch (const BadParameter&) {
          continue;
        }
        was_named = was_named || name != describe(base);
        if (name != describe(base)) continue;
        EXPECT_EQ(result_of(changed), result_of(base)) << original.name << " in " << name;
      }
    }
    EXPECT_TRUE(was_named) << all[i].name;
  }
}

}  // namespace reprove
