#include "reprove/harness/bench/profile/profile.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::bench {
namespace {

// "void ns::f<int>(int) const" is "ns::f", and so is any lambda within it.
std::string bare_name(std::string_view symbol) {
  static const RE2 operator_sign(R"(operator(?:\(\)|[^\w\s(]+| (?:new|delete)(?:\[\])?))");
  std::string name;
  int depth = 0;
  char last = ' ';
  while (!symbol.empty() && (depth > 0 || symbol[0] != '(')) {
    re2::StringPiece rest(symbol.data(), symbol.size());
    const bool starts_word = !is_letter(last) && !is_digit(last) && last != '_';
    const char c = symbol[0];
    last = c;
    if (starts_word && c == 'o' && RE2::Consume(&rest, operator_sign)) {
      if (depth == 0) name += symbol.substr(0, symbol.size() - rest.size());
      symbol.remove_prefix(symbol.size() - rest.size());
      continue;
    }
    symbol.remove_prefix(1);
    if (c == '<') ++depth;
    if (depth == 0 && c != ' ') name += c;
    if (depth == 0 && c == ' ' && !symbol.starts_with('<')) name.clear();
    if (c == '>' && depth > 0) --depth;
  }
  return name;
}

std::string plain_name(std::string_view symbol, const Place& place) {
  static const RE2 marks(
      R"(\(anonymous namespace\)::|^__\w+?_MOD_|\[abi:\w+\]| \[clone .*|@@.*|::\{lambda.*|)"
      R"(\.(?:constprop|isra|part|cold|lto_priv|_omp_fn|llvm|omp_outlined)\b.*|\.\d+$)");
  std::string unmarked(symbol);
  RE2::GlobalReplace(&unmarked, marks, "");
  std::string name = bare_name(unmarked);
  const bool is_fortran = lower_case(Path(place.file).extension().native()).starts_with(".f");
  if (is_fortran && name.ends_with('_') && !name.ends_with("__")) name.pop_back();
  return name.empty() ? unmarked : name;
}

// These are linked into a program, but are not of its making.
bool is_support(std::string_view function) {
  return is_among(function, {"_start", "(below main)"}) || function.ends_with("@plt") ||
         take_any(function, {"std::", "__gnu_cxx::", "benchmark::", "Eigen::", "boost::"});
}

template <class Key>
void add_costs(const std::map<Key, double>& more, double weight, std::map<Key, double>& costs) {
  for (const auto& [key, cost] : more) costs[key] += weight * cost;
}

}  // namespace

bool is_of_the_system(std::string_view file) {
  return !file.starts_with("/usr/src/") &&
         (contains(file, "/include/c++/") ||
          take_any(file, {"/usr/", "/lib/", "/lib64/", "[", "???"}));
}

Frame::Frame(std::string_view symbol, Place where, std::string_view object)
    : place(std::move(where)) {
  if (is_among(symbol, {"", "??", "[unknown]"}) || symbol.starts_with("0x")) {
    function = "(no symbol)";
    if (contains(object, ".so")) function += " in " + Path(object).filename().string();
  } else {
    function = plain_name(symbol, place);
  }
  is_own = !is_of_the_system(object) && !is_of_the_system(place.file) && !is_support(function);
  if (function == "operator()") function.clear();
}

void Profile::add(std::span<const Frame* const> stack, double cost) {
  const auto is_named = [](const Frame* frame) { return !frame->function.empty(); };
  const auto is_own = [&](const Frame* frame) { return frame->is_own && is_named(frame); };
  const auto own = std::ranges::find_if(stack, is_own);
  const bool has_own = own != stack.end();
  Strings names;  // innermost first
  for (const Frame* frame : stack) {
    if ((has_own ? is_own(frame) : is_named(frame)) &&
        (names.empty() || names.back() != frame->function))
      names.push_back(frame->function);
  }
  if (names.empty()) names.emplace_back("(no symbol)");

  total += cost;
  FunctionCost& function = functions[names[0]];
  function.cost += cost;
  if (names.size() > 1) function.callers[names[1]] += cost;
  if (has_own) {
    const auto line = std::ranges::find_if(stack, &Frame::is_own);  // which may be a lambda's
    function.places[(*line)->place] += cost;
    if (line != stack.begin() && is_named(*(line - 1))) {
      function.libraries[(*(line - 1))->function] += cost;
      names.insert(names.begin(), (*(line - 1))->function);
    }
  }
  stacks[{names.rbegin(), names.rend()}] += cost;
}

void Profile::add(const Profile& other, double weight) {
  total += weight * other.total;
  samples += other.samples;
  add_costs(other.stacks, weight, stacks);
  for (const auto& [name, more] : other.functions) {
    FunctionCost& function = functions[name];
    function.cost += weight * more.cost;
    add_costs(more.places, weight, function.places);
    add_costs(more.callers, weight, function.callers);
    add_costs(more.libraries, weight, function.libraries);
  }
}

}  // namespace reprove::bench
