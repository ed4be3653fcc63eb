#include <nlohmann/json.hpp>

#include "reprove/harness/suite_file/extractor.hpp"

namespace reprove::suite_file {
namespace {

using Json = nlohmann::json;

// The document that starts furthest down at the start of a line.
Json last_document(std::string_view text) {
  if (Json whole = Json::parse(text, nullptr, false); !whole.is_discarded()) return whole;
  const std::size_t start = text.rfind("\n{");
  const std::string_view rest = text.substr(start == std::string_view::npos ? 0 : start + 1);
  // A broken last document must not let an earlier one stand in for it.
  for (const std::string_view candidate :
       {rest.substr(0, rest.find('\n')), rest.substr(0, rest.rfind('}') + 1)}) {
    if (Json document = Json::parse(candidate, nullptr, false); !document.is_discarded())
      return document;
  }
  throw Error("the output is not JSON, which has no NaN or Infinity either");
}

}  // namespace

std::string json_field(std::string_view text, const std::string& field) {
  const Json document = last_document(text);
  const Json* value = nullptr;
  try {
    const bool is_key = document.is_object() && document.contains(field);
    const std::string pointer = field.starts_with('/') ? field : "/" + replace_all(field, ".", "/");
    value = is_key ? &document.at(field) : &document.at(Json::json_pointer(pointer));
  } catch (const Json::exception&) {
    Strings keys;
    for (const auto& item : document.items()) keys.push_back(item.key());
    throw Error("{}", unknown_name("JSON field", field, keys));
  }
  if (value->is_structured())
    throw Error("the JSON field '{}' is an {}, not a number", one_line(field), value->type_name());
  return value->is_string() ? value->get<std::string>() : value->dump();
}

}  // namespace reprove::suite_file
