// The steps of a hand-written reader. Each `take` shortens the text by what it returns.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <string_view>

namespace reprove {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

/// A byte of UTF-8 that is not the first of its character.
constexpr bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xc0U) == 0x80; }

constexpr bool is_among(char c, std::string_view set) { return set.find(c) != npos; }
constexpr bool is_among(std::string_view word, std::initializer_list<std::string_view> set) {
  return std::ranges::find(set, word) != set.end();
}

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != npos;
}
constexpr bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }
constexpr bool has_letter(std::string_view text) { return std::ranges::any_of(text, is_letter); }

constexpr bool take(std::string_view& text, std::string_view prefix) {
  // The first byte nearly always decides, and spares the call to memcmp.
  const bool found =
      prefix.empty() || (!text.empty() && text[0] == prefix[0] && text.starts_with(prefix));
  if (found) text.remove_prefix(prefix.size());
  return found;
}

constexpr bool take_any(std::string_view& text, std::initializer_list<std::string_view> prefixes) {
  return std::ranges::any_of(prefixes, [&](std::string_view one) { return take(text, one); });
}

template <class Test>
constexpr std::string_view take_while(std::string_view& text, Test test) {
  std::size_t count = 0;
  while (count < text.size() && test(text[count])) ++count;
  const std::string_view taken = text.substr(0, count);
  text.remove_prefix(count);
  return taken;
}

constexpr std::string_view take_digits(std::string_view& text) {
  return take_while(text, [](char c) { return is_digit(c); });
}

/// The text up to the mark, or all of it. The mark is taken too, but not returned.
constexpr std::string_view take_until(std::string_view& text, std::string_view mark) {
  const std::string_view taken = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(text.size(), taken.size() + mark.size()));
  return taken;
}

/// What was taken from `before` to leave `after`.
constexpr std::string_view taken_from(std::string_view before, std::string_view after) {
  return before.substr(0, before.size() - after.size());
}

}  // namespace reprove
