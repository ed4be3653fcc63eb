#include "reprove/harness/suite_file/toml/document.hpp"

#include <re2/re2.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove::suite_file {
namespace {

std::string float_text(double value) {
  const std::string text = full_precision(value);
  return text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

Node convert(const toml::node& source, std::string_view key, const std::string& file, int depth) {
  Node node{{{fmt::format("{}:{}", file, source.source().begin.line)}, std::string(key)}};
  if (depth > 16) throw node.error("nested too deeply");
  if (const auto* table = source.as_table()) {
    std::vector<std::pair<const toml::key*, const toml::node*>> entries;
    for (const auto& [name, child] : *table) entries.emplace_back(&name, &child);
    std::ranges::sort(
        entries, [](auto a, auto b) { return a.first->source().begin < b.first->source().begin; });
    for (const auto& [name, child] : entries)
      node.children.push_back(convert(*child, name->str(), file, depth + 1));
  } else if (const auto* array = source.as_array()) {
    node.kind = Node::Kind::array;
    for (const toml::node& item : *array)
      node.children.push_back(convert(item, key, file, depth + 1));
  } else if (const auto* text = source.as_string()) {
    node.kind = Node::Kind::text;
    node.value = text->get();
    if (node.value.find('\0') != std::string::npos)
      throw node.error("text cannot hold a zero byte");
  } else if (const auto* boolean = source.as_boolean()) {
    node.kind = Node::Kind::boolean;
    node.value = boolean->get() ? "true" : "false";
  } else if (source.is_number()) {
    node.kind = Node::Kind::number;
    node.value = source.is_integer() ? std::to_string(source.as_integer()->get())
                                     : float_text(source.as_floating_point()->get());
  } else {
    throw node.error("put a date or a time in quotes");
  }
  return node;
}

// toml++ limits the nesting of values but not of keys, and frees its tables recursively.
void require_short_keys(std::string_view text, const std::string& file) {
  constexpr int most_parts = 64;
  static const RE2 long_key(fmt::format(
      R"re((?m)(^|[\[{{,])(?:[ \t]*(?:[\w-]+|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')[ \t]*\.){{{}}})re",
      most_parts));
  re2::StringPiece start;
  if (!RE2::PartialMatch({text.data(), text.size()}, long_key, &start)) return;
  throw Error("{}:{}: nested too deeply: a key has more than {} parts", file,
              1 + std::count(text.data(), start.data(), '\n'), most_parts);
}

std::string printed(const toml::node& node) {
  std::ostringstream text;
  text << toml::toml_formatter(node, toml::format_flags::allow_unicode_strings);
  return text.str();
}

}  // namespace

std::size_t Text::one_of(const Strings& valid) const {
  const auto found = std::ranges::find(valid, value);
  if (found == valid.end()) throw error(unknown_name(key, value, valid));
  return found - valid.begin();
}

Strings values_of(const Texts& texts) {
  Strings values;
  for (const Text& text : texts) values.push_back(text.value);
  return values;
}

void Node::require(bool condition, std::string_view wanted) const {
  if (!condition) throw error(fmt::format("'{}' must be {}", one_line(key), wanted));
}

Text Node::text() const {
  require(kind == Kind::text, "text in quotes");
  return {{place}, key, value};
}

Text Node::scalar() const {
  require(kind != Kind::array && kind != Kind::table, "text or a number");
  return {{place}, key, value};
}

double Node::number(double low, double high) const {
  const auto parsed = kind == Kind::number ? parse_number(value) : std::nullopt;
  require(parsed && parsed->value >= low && parsed->value <= high,
          fmt::format("a number from {} to {}", low, high));
  return parsed.value_or(Number{}).value;
}

bool Node::boolean() const {
  require(kind == Kind::boolean, "true or false");
  return value == "true";
}

const std::vector<Node>& Node::table() const {
  require(kind == Kind::table, "a table, such as { name = value }");
  return children;
}

std::vector<Node> Node::list() const { return kind == Kind::array ? children : std::vector{*this}; }

Texts Node::scalars() const {
  Texts values;
  for (const Node& item : list()) values.push_back(item.scalar());
  require(!values.empty(), "a list with something in it");
  return values;
}

// NOLINTNEXTLINE(misc-no-recursion): a document's depth is limited
std::vector<std::pair<Texts, Node>> Node::leaves(const Texts& path) const {
  if (kind != Kind::table) return {{path, *this}};
  if (children.empty()) throw error(fmt::format("'{}' is empty", one_line(key)));
  std::vector<std::pair<Texts, Node>> all;
  for (const Node& child : children) {
    Texts longer = path;
    longer.push_back(child);
    std::ranges::move(child.leaves(longer), std::back_inserter(all));
  }
  return all;
}

const Node* Node::find(std::string_view name) const {
  const auto found = std::ranges::find(table(), name, &Node::key);
  return found == children.end() ? nullptr : &*found;
}

const Node& Node::at(std::string_view name) const {
  if (const Node* child = find(name)) return *child;
  throw error(fmt::format("'{}' needs '{}'", one_line(key), name));
}

void Node::allow_only(const Strings& keys) const {
  for (const Node& child : table()) {
    if (std::ranges::count(keys, child.key) == 0)
      throw child.error(unknown_name("key", child.key, keys));
  }
}

Node read_document(const Path& file) {
  return parse_document(read_file(file, max_document_size), file.string());
}

Node parse_document(std::string bytes, const std::string& name) {
  const std::string text = decode_text(std::move(bytes), name);
  require_short_keys(text, name);
  try {
    return convert(toml::parse(text), "the file", name, 0);
  } catch (const toml::parse_error& error) {
    throw Error("{}:{}: {}", name, error.source().begin.line, error.description());
  }
}

std::string toml_key(const std::string& name) {
  // toml++ leaves a key with an apostrophe bare.
  const auto is_bare = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; };
  return !name.empty() && std::ranges::all_of(name, is_bare) ? name : toml_string(name);
}

std::string toml_string(std::string_view text) { return printed(toml::value(std::string(text))); }

// NOLINTNEXTLINE(misc-no-recursion): a document's depth is limited
std::string toml_value(const Node& node) {
  const bool is_table = node.kind == Node::Kind::table;
  if (node.kind == Node::Kind::text) return toml_string(node.value);
  if (!is_table && node.kind != Node::Kind::array) return node.value;
  Strings parts;
  for (const Node& child : node.children)
    parts.push_back((is_table ? toml_key(child.key) + " = " : "") + toml_value(child));
  return is_table ? "{ " + join(parts) + " }" : "[" + join(parts) + "]";
}

}  // namespace reprove::suite_file
