#include "reprove/harness/suite_file/programs/placeholders.hpp"

#include <algorithm>

namespace reprove::suite_file {

std::string secret_mark(const std::string& name) { return '\0' + ("{" + name + "}"); }

std::string unmarked(std::string_view text) {
  return replace_all(replace_all(replace_all(text, scratch_mark, "{scratch}"), here_mark, "{here}"),
                     {"\0", 1}, "");
}

bool is_placeholder_name(std::string_view name) {
  const auto is_letter = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  };
  return !name.empty() && is_letter(name[0]) && std::ranges::all_of(name, [&](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '-';
  });
}

std::string expand(std::string_view text,
                   const std::function<std::string(const std::string&)>& value_of) {
  std::string result;
  for (std::size_t close = 0; (close = text.find('}')) != std::string_view::npos;) {
    const std::size_t open = text.rfind('{', close);
    const std::string name(
        open == std::string_view::npos ? "" : text.substr(open + 1, close - open - 1));
    if (!is_placeholder_name(name)) {
      result += text.substr(0, close + 1);
    } else if (open > 0 && text[open - 1] == '{' && text.substr(close).starts_with("}}")) {
      result.append(text.substr(0, open)).append(name) += text[++close];
    } else {
      result.append(text.substr(0, open)).append(value_of(name));
    }
    text.remove_prefix(close + 1);
  }
  return result.append(text);
}

std::string expand(std::string_view text, const Bindings& bindings) {
  return expand(text, [&](const std::string& name) { return bindings.at(name); });
}

std::string filled(const Text& text, const Bindings& bindings) {
  return expand(text.value, [&](const std::string& name) {
    if (bindings.contains(name)) return bindings.at(name);
    Strings defined;
    for (const auto& [other, value] : bindings) defined.push_back(other);
    throw text.error(fmt::format("{}. To keep the braces, write {{{{{}}}}}",
                                 unknown_name("placeholder", name, defined), name));
  });
}

std::string filled_pattern(const Text& text, const Bindings& bindings) {
  Bindings plain = bindings;
  for (auto& [name, value] : plain) value = Glob::escaped(value);
  return filled(text, plain);
}

Glob pattern_in(const Text& text, const Bindings& bindings) {
  const std::string pattern = filled_pattern(text, bindings);
  try {
    return Glob(pattern);
  } catch (const Error& error) {
    throw text.error(unmarked(error.what()));
  }
}

Strings placeholders_in(std::string_view text) {
  Strings names;
  expand(text, [&](const std::string& name) { return names.emplace_back(name); });
  return names;
}

}  // namespace reprove::suite_file
