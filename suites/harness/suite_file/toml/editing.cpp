#include "reprove/harness/suite_file/toml/editing.hpp"

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/toml/document.hpp"

namespace reprove::suite_file {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

std::size_t end_of_line(std::string_view text, std::size_t at) {
  return std::min(text.find_first_of("\r\n", at), text.size());
}

std::size_t after_blanks(std::string_view text, std::size_t at, std::string_view blanks = " \t") {
  return std::min(text.find_first_not_of(blanks, at), text.size());
}

std::size_t end_of_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const bool is_long = text.substr(at, 3) == std::string(3, quote);
  const std::string mark(is_long ? 3 : 1, quote);
  for (at += mark.size(); at < text.size() && !text.substr(at).starts_with(mark);)
    at += quote == '"' && text[at] == '\\' ? 2 : 1;
  return is_long ? after_blanks(text, at, mark) : at + 1;  // a long one may end in more quotes
}

/// The first of the `stops` outside strings and brackets. Comments on the way are collected.
std::size_t find_outside(std::string_view text, std::size_t at, std::string_view stops,
                         Strings* comments = nullptr) {
  for (int depth = 0; at < text.size() && (depth > 0 || stops.find(text[at]) == npos);) {
    const char c = text[at];
    const std::size_t next = c == '"' || c == '\'' ? end_of_string(text, at)
                             : c == '#'            ? end_of_line(text, at)
                                                   : at + 1;
    if (c == '#' && comments != nullptr) comments->emplace_back(text.substr(at, next - at));
    if (c == '[' || c == '{') ++depth;
    if (c == ']' || c == '}') --depth;
    at = next;
  }
  return std::min(at, text.size());
}

Strings extended(Strings path, std::string_view dotted_key) {
  for (std::size_t at = 0; at < dotted_key.size();) {
    const std::size_t dot = find_outside(dotted_key, at, ".");
    const std::string key(trim(dotted_key.substr(at, dot - at)));
    const bool is_bare = key.find_first_of("\"'") == npos;
    path.push_back(is_bare ? key : parse_document(key + " = 0", "a key").children.at(0).key);
    at = dot + 1;
  }
  return path;
}

std::size_t shared_length(const Strings& a, const Strings& b) {
  return std::ranges::mismatch(a, b).in1 - a.begin();
}

bool is_within(const Strings& path, const Strings& outer) {
  return shared_length(path, outer) == outer.size();
}

}  // namespace

TomlText::TomlText(std::string text) : text_(std::move(text)) { scan(); }

void TomlText::scan() {
  const std::string_view text = text_;
  std::size_t at = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
  sections_ = {{.begin = at, .end = at}};
  entries_.clear();
  for (std::size_t section = 0; at < text.size();) {
    const std::size_t begin = after_blanks(text, at);
    std::size_t end = begin;
    if (text.substr(begin).starts_with('[')) {
      const std::size_t name = after_blanks(text, begin, "[");
      const std::size_t bracket = find_outside(text, name, "]");
      end = after_blanks(text, bracket, "]");
      section = sections_.size();
      sections_.push_back({extended({}, text.substr(name, bracket - name)), begin, end});
    } else if (begin < end_of_line(text, begin) && text[begin] != '#') {
      end = scan_entry(begin, section, at);
    }
    at = after_blanks(text, end_of_line(text, end), "\r\n");
  }
}

// Returns where it ends.
std::size_t TomlText::scan_entry(std::size_t begin, std::size_t section, std::size_t line) {
  const std::string_view text = text_;
  const std::size_t equals = find_outside(text, begin, "=");
  const std::size_t value = after_blanks(text, equals + 1);
  const std::size_t end =
      text.find_last_not_of(" \t", find_outside(text, value, ",}#\r\n") - 1) + 1;
  const Strings path = extended(sections_[section].path, text.substr(begin, equals - begin));
  entries_.push_back({path, section, line, begin, value, end});
  if (text.at(value) != '{') return end;
  const std::size_t inner = sections_.size();
  sections_.push_back({path, value, value + 1, true});
  for (std::size_t at = value + 1; (at = after_blanks(text, at, " \t,")) < end - 1;)
    at = scan_entry(at, inner, line);
  return end;
}

bool TomlText::is_spread_out(const Strings& path) const {
  const auto is_below = [&](const auto& part) { return is_within(part.path, path); };
  return std::ranges::count(entries_, path, &Entry::path) == 0 &&
         (std::ranges::any_of(entries_, is_below) || std::ranges::any_of(sections_, is_below));
}

void TomlText::set(const Strings& path, const std::string& value) {
  const auto entry = std::ranges::find(entries_, path, &Entry::path);
  if (entry != entries_.end()) return replace(entry->value, entry->end, entry->line, value);
  remove(path);
  insert(path, value);
}

void TomlText::insert(const Strings& path, const std::string& value) {
  std::size_t home = 0;
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    const Strings& around = sections_[i].path;
    if (is_within(path, around) && around.size() > sections_[home].path.size()) home = i;
  }
  const Section& section = sections_[home];
  const Entry* before = nullptr;
  for (const Entry& entry : entries_) {
    if (entry.section == home &&
        (before == nullptr || shared_length(entry.path, path) >= shared_length(before->path, path)))
      before = &entry;
  }
  Strings keys;
  for (std::size_t i = section.path.size(); i < path.size(); ++i) keys.push_back(toml_key(path[i]));
  const std::string entry = join(keys, ".") + " = " + value;
  std::size_t at = before != nullptr ? before->end : section.end;
  if (section.is_inline)
    return replace(at, at, at, before != nullptr ? ", " + entry : " " + entry + " ");
  at = end_of_line(text_, at);
  const std::string indent =
      before != nullptr ? text_.substr(before->line, before->begin - before->line) : "";
  replace(at, at, at, "\n" + indent + entry);
}

void TomlText::remove(const Strings& path) {
  const auto is_meant = [&](const auto& part) { return is_within(part.path, path); };
  for (;;) {
    if (const auto entry = std::ranges::find_if(entries_, is_meant); entry != entries_.end()) {
      erase(entry->begin, entry->end, entry->line, sections_[entry->section].is_inline);
    } else if (const auto header = std::ranges::find_if(sections_, is_meant);
               header != sections_.end()) {
      const std::size_t line = text_.rfind('\n', header->begin) + 1;
      erase(header->begin, header->end, line, false);
    } else {
      return;
    }
  }
}

// With its comma, or with its line unless a comment follows.
void TomlText::erase(std::size_t begin, std::size_t end, std::size_t line, bool is_inline) {
  const std::size_t next = after_blanks(text_, end);
  if (is_inline && text_[next] == ',') {
    end = after_blanks(text_, next + 1);
  } else if (is_inline) {
    begin = text_.find_last_not_of(" \t,", begin - 1) + 1;
  } else if (next == end_of_line(text_, end)) {
    begin = line;
    end = std::min(text_.find('\n', end), text_.size() - 1) + 1;
  } else {
    end = next;
  }
  replace(begin, end, line, "");
}

// Comments in what goes are put above the line.
void TomlText::replace(std::size_t begin, std::size_t end, std::size_t line,
                       const std::string& with) {
  const std::string line_end = text_.find("\r\n") != npos ? "\r\n" : "\n";
  Strings comments;
  find_outside(std::string_view(text_).substr(0, end), begin, "", &comments);
  text_.replace(begin, end - begin, replace_all(with, "\n", line_end));
  if (!comments.empty()) text_.insert(line, join(comments, line_end) + line_end);
  scan();
}

}  // namespace reprove::suite_file
