#include "reprove/harness/formats/vtk/vtk_legacy_text.hpp"

#include <charconv>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

Element element_named(const std::string& type) {
  using enum Element::Kind;
  static const std::map<std::string, Element> known{
      {"bit", {natural, 1}},         {"char", {integer, 1}},
      {"signed_char", {integer, 1}}, {"unsigned_char", {natural, 1}},
      {"short", {integer, 2}},       {"unsigned_short", {natural, 2}},
      {"int", {integer, 4}},         {"unsigned_int", {natural, 4}},
      {"long", {integer, 8}},        {"unsigned_long", {natural, 8}},
      {"float", {real, 4}},          {"double", {real, 8}},
      {"vtkidtype", {integer, 4}}};
  if (known.contains(type)) return known.at(type);
  for (const Element::Kind kind : {integer, natural}) {
    for (const std::size_t size : {1, 2, 4, 8}) {
      if (type == "vtktype" + Element{kind, size}.name()) return {kind, size};
    }
  }
  throw Error("the type '{}' is not read", one_line(type, 30));
}

}  // namespace

std::string unescaped(std::string_view name) {
  std::string text;
  for (; !name.empty(); name.remove_prefix(1)) {
    unsigned char code = 0;
    const bool is_code =
        name[0] == '%' && name.size() > 2 &&
        std::from_chars(&name[1], name.data() + 3, code, 16).ptr == name.data() + 3;
    text += is_code ? static_cast<char>(code) : name[0];
    if (is_code) name.remove_prefix(2);
  }
  return text;
}

LegacyText::LegacyText(Bytes bytes) : bytes_(std::move(bytes)), rest_(bytes_.view()) {
  take_line(rest_);
  title_ = trim(take_line(rest_));
  is_binary_ = is_next("binary");
  if (!is_among(keyword(), {"ascii", "binary"}))
    throw Error("its third line must be ASCII or BINARY");
}

bool LegacyText::is_next(std::string_view key) const {
  std::string_view ahead = rest_;
  take_while(ahead, is_blank);
  return lower_case(ahead.substr(0, key.size())) == key;
}

bool LegacyText::has_digit_on_line() const {
  const std::size_t next = rest_.find_first_not_of(" \t");
  return next != npos && is_digit(rest_[next]);
}

std::string_view LegacyText::word() {
  take_while(rest_, is_blank);
  return take_while(rest_, [](char c) { return !is_blank(c); });
}

std::string LegacyText::keyword() { return lower_case(word().substr(0, 100)); }

std::size_t LegacyText::count() {
  const std::string_view text = word();
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc() || end != text.end())
    throw Error("'{}' is no count", one_line(text, 30));
  return value;
}

std::vector<double> LegacyText::numbers(std::size_t size) {
  return take_text_array(rest_, {}, {size}).values();
}

Bytes LegacyText::raw(std::size_t size) {
  Bytes part = bytes_.part(bytes_.size() - rest_.size(), size);
  rest_.remove_prefix(size);
  return part;
}

Array LegacyText::array(const std::string& type, const Extents& shape) {
  const Element element = element_named(type);
  if (!is_binary_) return take_text_array(rest_, element, shape);
  take_line(rest_);
  if (type == "bit") return bit_array(raw((count_of(shape) + 7) / 8), shape);
  return held_array(element.in_order(true), shape, raw(product(count_of(shape), element.size)));
}

// In binary, the two highest bits of a length say how many bytes it has.
Strings LegacyText::strings(std::size_t size) {
  take_line(rest_);
  Strings all;
  while (all.size() < size) {
    require_within(0, 1, rest_.size());
    if (!is_binary_) {
      all.push_back(unescaped(trim(take_line(rest_))));
      continue;
    }
    const auto first = static_cast<unsigned char>(*raw(1).data());
    std::size_t length = first & 0x3fU;
    for (std::size_t more = (8U >> (first >> 6U)) - 1; more > 0; --more)
      length = 256 * length + static_cast<unsigned char>(*raw(1).data());
    all.emplace_back(raw(length).view());
  }
  return all;
}

// It ends at an empty line, but a component without a name has one too.
std::vector<std::pair<std::string, std::string>> LegacyText::metadata(std::size_t width) {
  const auto next_line = [this] {
    if (rest_.empty()) throw Error("it is cut short within METADATA");
    return trim(take_line(rest_));
  };
  std::vector<std::pair<std::string, std::string>> all;
  next_line();
  for (std::string_view line = next_line(); !line.empty(); line = next_line()) {
    if (line == "COMPONENT_NAMES") {
      for (std::size_t i = 0; i < width; ++i)
        all.emplace_back(fmt::format("component {}", i), unescaped(next_line()));
    } else if (take(line, "NAME ")) {
      all.emplace_back(take_until(line, " "), "");
    } else if (!line.starts_with("INFORMATION") && !all.empty()) {
      all.back().second += take(line, "DATA ") ? "" : " ";
      all.back().second += unescaped(line);
    }
  }
  return all;
}

}  // namespace reprove::fields
