// What the entries of a dictionary say, as fields.
#include "reprove/harness/data/text/number.hpp"
#include "reprove/harness/formats/openfoam/foam_text.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

/// Returns the numbers, and leaves the other words but for brackets.
std::vector<double> take_numbers(Strings& words) {
  std::vector<double> numbers;
  std::erase_if(words, [&](const std::string& word) {
    const auto number = parse_number(word);
    if (number) numbers.push_back(number->value);
    return number || word == "(" || word == ")";
  });
  return numbers;
}

}  // namespace

// NOLINTNEXTLINE(misc-no-recursion): the text has limited the depth
void add_entry(const Field& model, const FoamEntry& entry, std::vector<Field>& fields) {
  if (fields.size() > 1'000'000) throw Error("it has more than a million entries");
  const auto add = [&](const char* ending, decltype(Field::content) content) {
    fields.emplace_back(model).content = std::move(content);
    fields.back().name += ending;
  };
  for (const auto& [key, inner] : entry.inner ? *entry.inner : FoamDictionary()) {
    Field own = model;
    own.name += "/" + key;
    add_entry(own, inner, fields);
  }
  Strings words = entry.words;
  const std::vector<double> numbers = take_numbers(words);
  if (entry.list) add(numbers.empty() ? "" : "/list", *entry.list);
  if (!numbers.empty()) add("", array_of(numbers, {numbers.size()}));
  if (!words.empty())
    add(entry.list || !numbers.empty() ? "/words" : "", Strings{join(words, " ")});
}

std::optional<Array> values_in(const FoamEntry& entry, std::size_t rows) {
  Strings words = entry.words;
  const std::vector<double> numbers = take_numbers(words);
  if (words == Strings{"uniform"} && !numbers.empty())
    return repeated(numbers, vtk_shape(rows, numbers.size()));
  if (words != Strings{"nonuniform"}) return std::nullopt;
  if (entry.list) return entry.list;
  if (rows == 0) return array_of({}, {0});
  const Array all = array_of(numbers, {numbers.size()});
  return reshaped(all, vtk_shape(rows, std::max<std::size_t>(numbers.size() / rows, 1)));
}

}  // namespace reprove::fields
