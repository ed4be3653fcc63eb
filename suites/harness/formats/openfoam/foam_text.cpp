#include "reprove/harness/formats/openfoam/foam_text.hpp"

#include <charconv>

#include "reprove/harness/base/gzip.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

constexpr std::size_t deepest_dictionary = 32;
constexpr std::size_t most_words = 10'000'000;  // in one entry, once macros are expanded

std::optional<std::size_t> components_of(std::string_view type) {
  static const std::map<std::string_view, std::size_t> known{
      {"label", 1},  {"bool", 1},       {"scalar", 1}, {"sphericalTensor", 1},
      {"vector", 3}, {"symmTensor", 6}, {"tensor", 9}, {"vector2D", 2}};
  return known.contains(type) ? std::optional(known.at(type)) : std::nullopt;
}

const FoamEntry& macro(std::string_view name, const std::vector<const FoamDictionary*>& scopes) {
  const std::string given = one_line(name);
  take(name, "$");
  if (take(name, "{")) name = take_until(name, "}");
  for (std::size_t i = take_any(name, {":", "/", "!"}) ? 1 : scopes.size(); i-- > 0;) {
    if (const auto found = scopes[i]->find(std::string(name)); found != scopes[i]->end())
      return found->second;
  }
  throw NeedsOpenFoam("the macro {} is not known", given);
}

void put_entry(FoamDictionary& entries, const std::string& key, FoamEntry entry) {
  entry.order = entries.size();
  entries.insert_or_assign(key, std::move(entry));
}

}  // namespace

Path foam_file(const Path& file) {
  std::error_code absent;
  for (const Path& name : {file, Path(file.native() + ".gz")}) {
    if (is_regular_file(name, absent)) return name;
  }
  return {};
}

FoamText::FoamText(const Path& file, Path folder)
    : file_(file), folder_(std::move(folder)), bytes_(OpenFile(file).whole()) {
  if (file.extension() == ".gz")
    bytes_ = Bytes::copy_of(without_gzip(std::string(bytes_.view()), "it", max_held_size));
  rest_ = bytes_.view();
  skip_blanks();
  if (!take(rest_, "FoamFile")) return;
  FoamDictionary header;
  if (!take_mark('{')) throw Error("its header is damaged");
  read_entries(header, {}, true);
  type_ = join(header["class"].words);
  is_binary_ = join(header["format"].words) == "binary";
  const std::string machine = join(header["arch"].words);
  label_.size = contains(machine, "label=64") ? 8 : 4;
  scalar_.size = contains(machine, "scalar=32") && is_binary_ ? 4 : 8;
  for (Element* element : {&label_, &scalar_})
    *element = element->in_order(contains(machine, "MSB"));
}

void FoamText::skip_blanks() {
  for (take_while(rest_, is_blank); rest_.starts_with("//") || rest_.starts_with("/*");
       take_while(rest_, is_blank))
    take_until(rest_, rest_[1] == '/' ? "\n" : "*/");
}

bool FoamText::take_mark(char mark) {
  skip_blanks();
  return take(rest_, {&mark, 1});
}

void FoamText::require_end() {
  take_mark(';');
  skip_blanks();
  if (!rest_.empty()) throw Error("'{}' follows its list", one_line(rest_, 30));
}

// A name may hold brackets, as grad(U) does.
std::string FoamText::word() {
  skip_blanks();
  if (rest_.empty()) throw Error("it is cut short");
  const std::string_view start = rest_;
  if (take(rest_, "\"")) {
    take_until(rest_, "\"");
  } else if (take(rest_, "#{")) {
    take_until(rest_, "#}");
  } else if (take(rest_, "${")) {
    take_until(rest_, "}");
  } else {
    int depth = 0;
    take_while(rest_, [&](char c) {
      if (is_among(c, "()") && is_letter(start[0])) return (depth += c == '(' ? 1 : -1) >= 0;
      return !is_blank(c) && !is_among(c, "(){}[];\"");
    });
    if (rest_.size() == start.size()) rest_.remove_prefix(1);
  }
  return std::string(taken_from(start, rest_));
}

std::size_t FoamText::length() {
  skip_blanks();
  const std::string_view digits = take_digits(rest_);
  if (!digits.empty()) return as_count(text_array(digits, {}, {}).values()[0], "a length");
  if (!rest_.starts_with('(')) throw Error("'{}' stands in place of a list", one_line(rest_, 30));
  return npos;
}

// Up to the bracket that closes it.
Array FoamText::text_list(Element element, const Extents& shape) {
  std::string numbers;
  for (int depth = 1; depth > 0;) {
    numbers += take_while(rest_, [](char c) { return c != '(' && c != ')' && c != '/'; });
    numbers += ' ';
    if (rest_.starts_with("//") || rest_.starts_with("/*")) {
      skip_blanks();
    } else if (take(rest_, "(")) {
      ++depth;
    } else if (take(rest_, ")")) {
      --depth;
    } else {
      throw Error("a list is cut short");
    }
  }
  if (shape[0] != npos) return text_array(numbers, element, shape);
  const std::size_t width = shape.size() > 1 ? shape[1] : 1;
  return text_array(numbers, element, vtk_shape(count_words(numbers) / width, width));
}

Array FoamText::list(const std::string& type) {
  const auto width = components_of(type);
  if (!width) throw NeedsOpenFoam("a list of '{}' is not read", one_line(type));
  const Element element = type == "label"  ? label_
                          : type == "bool" ? Element{Element::Kind::natural, 1}
                                           : scalar_;
  const Extents shape = vtk_shape(length(), *width);
  if (take_mark('{')) {
    const std::string one = replace_all(replace_all(take_until(rest_, "}"), "(", ""), ")", "");
    return repeated(text_array(one, {}, {*width}).values(), shape);
  }
  if (!take_mark('(')) {
    if (shape[0] != 0) throw Error("a list is cut short");
    return held_array(element, shape, {});
  }
  if (!is_binary_ || shape[0] == npos) return text_list({element.kind}, shape);
  const Bytes raw =
      bytes_.part(bytes_.size() - rest_.size(), product(count_of(shape), element.size));
  rest_.remove_prefix(raw.size());
  if (!take(rest_, ")")) throw Error("a binary list does not have the length that it says");
  return held_array(element, shape, raw);
}

Lists FoamText::faces() {
  if (type_ == "faceCompactList") {
    const Array starts = list("label");
    const std::size_t count = std::max<std::size_t>(starts.shape[0], 1) - 1;
    return {list("label"), rows_of(starts, starts.shape[0] - count, count)};
  }
  const std::size_t count = length();
  Buffer<Index> corners;
  Buffer<Index> ends;
  if (!take_mark('(')) throw Error("its list is missing");
  while (!take_mark(')')) {
    if (is_binary_) {
      std::ranges::copy(indices_in(list("label")), std::back_inserter(corners));
    } else {
      take_until(rest_, "(");
      for (take_while(rest_, is_blank); !take(rest_, ")"); take_while(rest_, is_blank)) {
        const auto [end, error] =
            std::from_chars(rest_.begin(), rest_.end(), corners.emplace_back());
        if (error != std::errc()) throw Error("face {} is cut short or damaged", ends.size());
        rest_.remove_prefix(end - rest_.begin());
      }
    }
    ends.push_back(static_cast<Index>(corners.size()));
  }
  if (count != npos && count != ends.size())
    throw Error("it lists {} faces, and says {}", ends.size(), count);
  return {std::move(corners), std::move(ends)};
}

FoamEntry FoamText::value(const Scopes& scopes) {
  FoamEntry entry;
  for (int depth = 0; depth > 0 || !take_mark(';');) {
    const std::string next = word();
    depth += next == "(" || next == "{" ? 1 : next == ")" || next == "}" ? -1 : 0;
    if (depth < 0 || entry.words.size() > most_words) throw Error("an entry has no end");
    if (next.starts_with('#') && !next.starts_with("#{"))
      throw NeedsOpenFoam("{} is not read", one_line(next));
    const bool is_length =
        std::ranges::all_of(next, is_digit) &&
        (rest_.starts_with('(') || rest_.starts_with("\n(") || rest_.starts_with("\r\n("));
    const std::string type = next.starts_with("List<") ? next.substr(5, next.size() - 6) : "";
    if (next.starts_with('$')) {
      const FoamEntry& meant = macro(next, scopes);
      entry.words.insert(entry.words.end(), meant.words.begin(), meant.words.end());
      if (meant.list) entry.list = meant.list;
      if (meant.inner) entry.inner = meant.inner;
    } else if (components_of(type)) {
      if (entry.list) throw NeedsOpenFoam("an entry with several lists is not read");
      entry.list = list(type);
    } else if (!is_length && type.empty()) {
      entry.words.push_back(next);
    }
  }
  return entry;
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
void FoamText::read_directive(const std::string& name, FoamDictionary& entries,
                              const Scopes& scopes) {
  const std::string argument = replace_all(word(), "\"", "");
  // That file gives each patch the type that the mesh dictates, as the reader of fields does.
  if (name == "#inputMode" || (name == "#includeEtc" && argument.ends_with("setConstraintTypes")))
    return;
  const Path file = foam_file(file_.parent_path() / argument);
  if (name != "#include" || file.empty() || path_below(folder_, file).empty())
    throw NeedsOpenFoam("{} {} is not followed", one_line(name), one_line(argument));
  FoamText(file, folder_).read_entries(entries, scopes, false);
}

void FoamText::read_entries(FoamDictionary& entries, Scopes scopes, bool is_braced) {
  scopes.push_back(&entries);
  if (scopes.size() > deepest_dictionary) throw Error("it nests too deep, or includes itself");
  for (skip_blanks(); is_braced ? !take_mark('}') : !rest_.empty(); skip_blanks()) {
    const std::string key = word();
    if (key == ";") continue;
    if (key.starts_with('#')) {
      read_directive(key, entries, scopes);
    } else if (key.starts_with('$')) {
      const auto meant = macro(key, scopes).inner;
      if (!meant) throw NeedsOpenFoam("the macro {} is no dictionary", one_line(key));
      for (const auto& [name, entry] : *meant) put_entry(entries, name, entry);
    } else if (take_mark('{')) {
      const auto old = entries.contains(key) ? entries.at(key).inner : nullptr;
      FoamDictionary inner = old ? *old : FoamDictionary();
      read_entries(inner, scopes, true);
      put_entry(entries, key, {.inner = std::make_shared<const FoamDictionary>(std::move(inner))});
    } else {
      put_entry(entries, key, value(scopes));
    }
  }
}
// NOLINTEND(misc-no-recursion)

FoamDictionary FoamText::dictionary() {
  FoamDictionary entries;
  read_entries(entries, {}, false);
  return entries;
}

std::vector<std::pair<std::string, FoamDictionary>> FoamText::named_dictionaries() {
  std::vector<std::pair<std::string, FoamDictionary>> all;
  const std::size_t count = length();
  if (!take_mark('(') && count == 0) return all;
  while (!take_mark(')')) {
    FoamDictionary& entries = all.emplace_back(word(), FoamDictionary()).second;
    if (!take_mark('{')) throw Error("'{}' has no entries", one_line(all.back().first));
    read_entries(entries, {}, true);
  }
  return all;
}

}  // namespace reprove::fields
