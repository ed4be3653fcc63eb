// A <table> of HTML.
#include <charconv>
#include <map>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/text/block.hpp"

namespace reprove {
namespace {

struct Tag {
  std::string name;  // in lower case, with the slash of a closing tag
  std::string attributes;

  [[nodiscard]] std::string_view attribute(std::string_view key) const {
    std::string_view rest = attributes;
    take_until(rest, " " + std::string(key) + "=");
    take_any(rest, {"\"", "'"});
    return take_while(rest, [](char c) { return !is_blank(c) && !is_among(c, "\"'"); });
  }

  [[nodiscard]] std::size_t count(std::string_view key) const {
    return static_cast<std::size_t>(
        std::clamp(plain_value(attribute(key)).value_or(1), 1.0, 1000.0));
  }
};

std::optional<Tag> take_tag(std::string_view& text) {
  if (take(text, "<!--")) {
    take_until(text, "-->");
    return Tag{};
  }
  const bool is_tag = text.size() > 2 && text[0] == '<' && is_letter(text[text[1] == '/' ? 2 : 1]);
  if (!is_tag) return std::nullopt;
  std::string_view inside = take_until(text, ">").substr(1);
  const std::string_view name = take_while(inside, [](char c) { return !is_blank(c); });
  return Tag{lower_case(name), lower_case(replace_all(inside, "\n", " "))};
}

std::string utf8(unsigned code) {
  const auto part = [&](unsigned lead, unsigned shift) {
    return static_cast<char>(lead | (code >> shift & 0x3fU));
  };
  if (code < 0x80) return {static_cast<char>(code < ' ' ? ' ' : code)};
  if (code < 0x800) return {part(0xc0, 6), part(0x80, 0)};
  return {part(0xe0, 12), part(0x80, 6), part(0x80, 0)};
}

// An entity that is not known stays as it is written.
std::string take_character(std::string_view& text) {
  static const std::map<std::string_view, std::string> entities{
      {"amp", "&"},   {"lt", "<"},     {"gt", ">"},     {"quot", "\""}, {"nbsp", "\u00a0"},
      {"minus", "−"}, {"ndash", "–"},  {"mdash", "—"},  {"times", "×"}, {"middot", "·"},
      {"sdot", "⋅"},  {"plusmn", "±"}, {"infin", "∞"},  {"pi", "π"},    {"thinsp", "\u2009"},
      {"sup2", "²"},  {"sup3", "³"},   {"dagger", "†"}, {"Delta", "Δ"}};
  const std::size_t end = text[0] == '&' ? text.substr(0, 10).find(';') : npos;
  std::string_view name = end == npos ? "" : text.substr(1, end - 1);
  std::string character = entities.contains(name) ? entities.at(name) : "";
  if (unsigned code = 0; take(name, "#")) {
    const int base = take_any(name, {"x", "X"}) ? 16 : 10;
    std::from_chars(name.begin(), name.end(), code, base);
    if (code > 0 && code < 0xd800) character = utf8(code);
  }
  const std::size_t length = character.empty() ? 1 : end + 1;
  if (character.empty()) character = is_blank(text[0]) ? ' ' : text[0];
  text.remove_prefix(length);
  return character;
}

class HtmlReader {
 public:
  HtmlReader(std::string_view text, std::size_t line, const Input& input)
      : text_(text), line_(line), input_(input) {}

  Block read() {
    const std::size_t first_line = line_;
    int depth = 0;
    do {
      const std::string_view before = text_;
      if (const auto tag = take_tag(text_)) {
        depth += tag->name == "table" ? 1 : tag->name == "/table" ? -1 : 0;
        on_tag(*tag, depth > 1 || (tag->name == "/table" && depth == 1));
      } else {
        append(take_character(text_));
      }
      line_ += std::ranges::count(taken_from(before, text_), '\n');
    } while (depth > 0 && !text_.empty());

    Block block = block_of({"HTML"}, rows_, input_);
    block.caption = trim(caption_);
    block.labels = labels_;
    for (const std::string& other : {caption_, stray_}) {
      if (!trim(other).empty()) block.apart.push_back({first_line, std::string(trim(other))});
    }
    if (depth > 0) block.blame(input_, first_line, "a <table> without its </table>");
    return block;
  }

  [[nodiscard]] std::string_view rest() const { return text_; }

 private:
  void append(std::string_view text) {
    if (text != " " || !target_->ends_with(' ')) *target_ += text;
  }

  void on_tag(const Tag& tag, bool is_nested) {
    if (tag.name == "sup" || tag.name == "/sup") return append(tag.name == "sup" ? "^{" : "}");
    if (is_among(tag.name, {"br", "br/", "p"}) || (is_nested && tag.name.starts_with('t')))
      return append(" ");
    if (is_nested) return;
    if (tag.name == "table" && !tag.attribute("id").empty())
      labels_.emplace_back(tag.attribute("id"));
    if (tag.name == "caption") target_ = &caption_;
    if (is_among(tag.name, {"/caption", "/td", "/th", "tr", "/tr"})) target_ = &stray_;
    if (tag.name == "tr" || (rows_.empty() && is_among(tag.name, {"td", "th"})))
      rows_.push_back({.line = line_, .is_ruled = !rows_.empty() && is_all_headings_});
    if (is_among(tag.name, {"td", "th"})) start_cell(tag);
  }

  // A cell that spans rows leaves blanks under it, as it does beside it.
  void start_cell(const Tag& tag) {
    MarkedRow& row = rows_.back();
    const bool is_first = row.cells.empty();
    is_all_headings_ = (is_first || is_all_headings_) && tag.name == "th";
    if (is_first) row.line = line_;
    while (row.cells.size() < taken_until_.size() && taken_until_[row.cells.size()] > rows_.size())
      row.cells.emplace_back();
    const std::size_t column = row.cells.size();
    row.cells.resize(column + tag.count("colspan"));
    row.is_spanned = column == 0 && row.cells.size() > 1;
    widest_ = std::max(widest_, row.cells.size());
    require_within_limits(rows_.size(), widest_, input_);
    taken_until_.resize(widest_);
    std::fill_n(&taken_until_[column], tag.count("colspan"), rows_.size() + tag.count("rowspan"));
    target_ = &row.cells[column];
  }

  std::string_view text_;
  std::size_t line_;
  const Input& input_;
  std::vector<MarkedRow> rows_;
  std::vector<std::size_t> taken_until_;  // for each column, the first row that is free, from 1
  std::size_t widest_ = 0;
  Strings labels_;
  std::string caption_;
  std::string stray_;  // text that is in no cell
  std::string* target_ = &stray_;
  bool is_all_headings_ = false;
};

}  // namespace

std::optional<Block> split_html(Lines& lines, const Input& input) {
  const std::string_view line = lines.line();
  for (std::size_t at = 0; (at = line.find('<', at)) != npos; ++at) {
    const std::string opening = lower_case(line.substr(at, 7));
    if (!is_among(opening, {"<table>", "<table ", "<table"})) continue;
    // Prose may speak of the tag.
    const std::string_view rest = lines.rest().substr(at);
    if (!contains(lower_case(rest.substr(0, 5000)), "<tr") || is_quoted(line, at))
      return std::nullopt;
    HtmlReader reader(rest, lines.number(), input);
    Block block = reader.read();
    move_past(lines, at, reader.rest(), block);
    return block;
  }
  return std::nullopt;
}

}  // namespace reprove
