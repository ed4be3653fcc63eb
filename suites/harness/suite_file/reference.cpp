#include "reprove/harness/suite_file/reference.hpp"

#include <deque>
#include <set>

#include "reprove/harness/base/json.hpp"
#include "reprove/harness/suite_file/schema.hpp"

namespace reprove::suite_file {
namespace {

using Keys = std::vector<Key>;

/// The keys that a value may have, within whatever lists and maps; null if it has none.
const Keys* keys_within(const Type& type) {  // NOLINT(misc-no-recursion): the schema has no circle
  for (const Type& part : type.parts) {
    if (const Keys* keys = keys_within(part)) return keys;
  }
  return type.keys.get();
}

std::string description_of(const Key& key) {
  std::string text = key.help + ".";
  if (!key.type.choices.empty()) text += " One of `" + join(key.type.choices, "`, `") + "`.";
  if (key.type.form == Type::Form::whole && key.type.high < 1e4)
    text += fmt::format(" Up to {}.", key.type.high);
  if (!key.fallback.empty() && key.fallback != "false") text += " Default: " + key.fallback + ".";
  return key.is_required ? text + " Required." : text;
}

// A key is described where it first comes, and only named after that.
std::string section_of(const std::string& heading, const Keys& keys, std::set<std::string>& shown) {
  constexpr std::array uses{"", "\nWith a run for each cell:\n", "\nWith a whole output:\n"};
  std::array<std::string, uses.size()> lists;
  Strings again;
  for (const Key& key : keys) {
    if (shown.insert(key.name + key.help).second) {
      lists.at(static_cast<std::size_t>(key.use)) +=
          fmt::format("- `{}`: {}\n", key.name, description_of(key));
    } else {
      again.push_back(key.name);
    }
  }
  if (again.size() == keys.size()) return "";
  std::string text = "\n## " + heading + "\n";
  for (std::size_t use = 0; use < uses.size(); ++use)
    text += lists.at(use).empty() ? "" : uses.at(use) + ("\n" + lists.at(use));
  if (!again.empty() && again.size() < 8) text += "- `" + join(again, "`, `") + "`: As above.\n";
  return text;
}

class JsonSchema {
 public:
  Json definitions = Json::object();

  Json of(const Type& type) {  // NOLINT(misc-no-recursion)
    using enum Type::Form;
    Json parts = Json::array();
    for (const Type& part : type.parts) parts.push_back(of(part));
    switch (type.form) {
      case text:
        return type.choices.empty() ? Json{{"type", "string"}} : Json{{"enum", type.choices}};
      case scalar: return {{"type", {"string", "number", "boolean"}}};
      case boolean: return {{"type", "boolean"}};
      case number:
      case whole:
        return {{"type", type.form == whole ? "integer" : "number"},
                {"minimum", type.low},
                {"maximum", type.high}};
      case list: return any_of({parts[0], {{"type", "array"}, {"items", parts[0]}}});
      case map: return {{"type", "object"}, {"additionalProperties", parts[0]}};
      case tree: return any_of({parts[0], {{"type", "object"}}});
      case either: return any_of(parts);
      case record: break;
    }
    const auto [known, is_new] =
        names_.try_emplace(type.keys.get(), fmt::format("keys{}", names_.size()));
    if (is_new) definitions[known->second] = of(*type.keys);
    return {{"$ref", "#/definitions/" + known->second}};
  }

  Json of(const Keys& keys) {  // NOLINT(misc-no-recursion)
    Json schema{{"type", "object"}, {"additionalProperties", false}};
    for (const Key& key : keys) {
      Json own = of(key.type);
      if (own.contains("$ref")) own = {{"allOf", Json::array({own})}};  // which would hide the rest
      own["description"] = description_of(key);
      schema["properties"][key.name] = own;
      if (key.is_required) schema["required"].push_back(key.name);
    }
    return schema;
  }

 private:
  static Json any_of(const std::vector<Json>& alternatives) { return {{"anyOf", alternatives}}; }

  std::map<const Keys*, std::string> names_;
};

}  // namespace

std::string reference_of_keys() {
  std::string text =
      "# Look up a key of a suite file\n\n`reprove manual --keys` prints this page, and [Suite "
      "files](suite-files.md) has the rules behind it.\nOne item may stand for a list. Patterns of "
      "text are [RE2's](https://github.com/google/re2/wiki/Syntax).\n";
  std::set<std::string> shown;
  std::deque<std::pair<std::string, const Keys*>> open{{"At the top", schema().type.keys.get()}};
  for (; !open.empty(); open.pop_front()) {
    const auto [heading, keys] = open.front();
    const std::string section = section_of(heading, *keys, shown);
    text += section;
    for (const Key& key : section.empty() ? Keys{} : *keys) {
      if (const Keys* inner = keys_within(key.type))
        open.emplace_back("In `" + key.name + "`", inner);
    }
  }
  return text;
}

std::string json_schema() {
  JsonSchema writer;
  Json whole{{"$schema", "http://json-schema.org/draft-07/schema#"},
             {"title", "A suite file of reprove"}};
  whole.update(writer.of(*schema().type.keys));
  whole["definitions"] = writer.definitions;
  return json_text(whole, 1) + "\n";
}

}  // namespace reprove::suite_file
