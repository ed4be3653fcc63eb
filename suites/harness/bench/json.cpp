#include "reprove/harness/bench/json.hpp"

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::bench {
namespace {

std::string without_bare_words(std::string_view text) {
  std::string json;
  bool in_string = false;
  while (!text.empty()) {
    std::size_t length = in_string && text[0] == '\\' ? 2 : 1;
    std::string_view replacement = text.substr(0, length);
    if (text[0] == '"') in_string = !in_string;
    for (const std::string_view word : {"NaN", "-NaN", "Infinity", "-Infinity"}) {
      if (in_string || text[0] != word[0] || !text.starts_with(word)) continue;
      length = word.size();
      replacement = "null";
    }
    json += replacement;
    text.remove_prefix(std::min(length, text.size()));
  }
  return json;
}

}  // namespace

double number_at(const Json& row, const char* key) {
  const auto found = row.find(key);
  return found != row.end() && found->is_number() ? found->get<double>() : std::nan("");
}

Json parse_json(std::string text, const std::string& source) {
  text = decode_text(std::move(text), source);
  if (trim(text).empty())
    throw Error("{} is empty; a filter that matches no benchmark gives that", source);
  const auto shallow = [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth > 32) throw Error("{} is nested more than 32 deep", source);
    return true;
  };
  try {
    return Json::parse(without_bare_words(text), shallow);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw Error("{} is not complete JSON:{}", source,
                one_line(message.substr(message.find(']') + 1), 160));
  }
}

}  // namespace reprove::bench
