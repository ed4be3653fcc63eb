// What a schema is written with. A rule says as data what a value may be, and reads it.
#pragma once

#include <cmath>
#include <functional>
#include <memory>

#include "reprove/harness/suite_file/toml/document.hpp"

namespace reprove::suite_file {

struct Key;

struct Type {
  /// A scalar is text, a number or a boolean. One item may stand for a list. A map has keys of the
  /// user's choice, a tree is maps nested at will, and a record has the declared keys.
  enum class Form { text, scalar, boolean, number, whole, list, map, tree, record, either };

  Form form = Form::text;
  std::vector<Type> parts;  ///< the items of a list, map or tree, or the alternatives
  double low = 0;
  double high = 0;
  Strings choices;                               ///< of a text; none if it is free
  std::shared_ptr<const std::vector<Key>> keys;  ///< of a record, which many others may hold
};

/// The kind of table that a key goes with.
enum class Use { both, value, output };

struct Terms {
  Use use = Use::both;
  std::string fallback;  ///< the default, in TOML; empty for none
  bool is_required = false;
};

struct Key : Terms {
  std::string name;
  Type type;
  std::string help;
};

template <class Value>
struct Rule {
  Type type;
  std::function<Value(const Node&)> read;  ///< throws SuiteMistake
};

/// A key, and the member of a struct that gets its value.
template <class Struct>
struct Member : Key {
  template <class Target, class Value>
  Member(const char* called, Target target, const Rule<Value>& rule, const char* meaning,
         const Terms& terms = {})
      : Key{terms, called, rule.type, meaning},
        fill([target, read = rule.read](const Node& node, Struct& whole) {
          std::invoke(target, whole) = read(node);
        }) {}

  std::function<void(const Node&, Struct&)> fill;
};

template <class Struct>
using Members = std::vector<Member<Struct>>;

/// A list or a map.
template <class Value>
Rule<std::vector<Value>> many(Type::Form form, const Rule<Value>& item) {
  return {{form, {item.type}}, [form, read = item.read](const Node& node) {
            std::vector<Value> values;
            for (const Node& one : form == Type::Form::map ? node.table() : node.list())
              values.push_back(read(one));
            return values;
          }};
}

/// The struct gets the node's place and name too, if it has members for them.
template <class Struct>
Rule<Struct> record(const Members<Struct>& members) {
  struct Declared {
    Members<Struct> members;
    Strings names;
    std::map<std::string, Node> fallbacks;
  };
  const auto declared = std::make_shared<Declared>(Declared{members});
  for (const Key& key : members) {
    declared->names.push_back(key.name);
    if (!key.fallback.empty())
      declared->fallbacks[key.name] = parse_document("_ = " + key.fallback, "default").at("_");
  }
  const auto keys = std::make_shared<const std::vector<Key>>(members.begin(), members.end());
  return {
      {.form = Type::Form::record, .keys = keys}, [declared](const Node& node) {
        Struct whole{};
        if constexpr (requires { whole.place; }) whole.place = node.place;
        if constexpr (requires { whole.name; }) whole.name = node.key;
        for (const Member<Struct>& member : declared->members) {
          if (const Node* given = node.find(member.name)) {
            member.fill(*given, whole);
          } else if (!member.fallback.empty()) {
            member.fill(declared->fallbacks.at(member.name), whole);
          }
        }
        node.allow_only(declared->names);  // only now, so that a later format is refused as that
        for (const Key& key : declared->members) {
          if (key.is_required) std::ignore = node.at(key.name);
        }
        return whole;
      }};
}

/// The rule, and then a check of what it has read, which throws SuiteMistake.
template <class Value, class Check>
Rule<Value> checked(const Rule<Value>& rule, Check check) {
  return {rule.type, [check, read = rule.read](const Node& node) {
            Value value = read(node);
            check(node, value);
            return value;
          }};
}

namespace rules {

using Form = Type::Form;

inline Rule<Text> text() { return {{Form::text}, &Node::text}; }
inline Rule<Text> scalar() { return {{Form::scalar}, &Node::scalar}; }
inline Rule<Texts> scalars() { return {{Form::list, {{Form::scalar}}}, &Node::scalars}; }
inline Rule<bool> boolean() { return {{Form::boolean}, &Node::boolean}; }

inline Rule<double> number(double low, double high) {
  return {{Form::number, {}, low, high}, [=](const Node& node) { return node.number(low, high); }};
}

template <class Whole = int>
Rule<Whole> whole(double low, double high) {
  return {{Form::whole, {}, low, high}, [=](const Node& node) {
            const double value = node.number(low, high);
            node.require(value == std::floor(value), "a whole number");
            return static_cast<Whole>(value);
          }};
}

template <class Value, std::size_t count>
Rule<Value> choice(const std::array<std::string_view, count>& names,
                   const std::array<Value, count>& meanings) {
  const Strings valid(names.begin(), names.end());
  return {{.choices = valid},
          [=](const Node& node) { return meanings[node.text().one_of(valid)]; }};
}

/// Checks a table by the rule, and gives it back as it is, to be laid over others.
template <class Value>
Rule<Node> layer(const Rule<Value>& rule) {
  return {rule.type, [read = rule.read](const Node& node) {
            read(node);
            return node;
          }};
}

}  // namespace rules
}  // namespace reprove::suite_file
