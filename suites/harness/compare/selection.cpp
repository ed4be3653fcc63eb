#include "reprove/harness/compare/selection.hpp"

#include <algorithm>
#include <functional>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove::fields {
namespace {

bool fits(std::string_view pattern, const std::string& name) {
  if (pattern == name) return true;
  take(pattern, "/");  // as HDF5's tools write a path
  for (std::size_t end = name.size(); end != npos && end > 0;
       end = name.find_last_of("/@", end - 1)) {
    if (fits_pattern(std::string(pattern), name.substr(0, end))) return true;
  }
  return false;
}

}  // namespace

bool Selection::fits_any(const Strings& patterns, const std::string& name) {
  bool found = false;
  for (const std::string& pattern : patterns) {
    if (!fits(pattern, name)) continue;
    used_.insert(pattern);
    found = true;
  }
  return found;
}

bool Selection::takes(const std::string& name) {
  seen_.insert(name);
  own_tolerance(name);
  const bool is_chosen = options.fields.empty() || fits_any(options.fields, name);
  return !fits_any(options.ignored, name) && is_chosen;
}

const Tolerance* Selection::own_tolerance(const std::string& name) {
  const Tolerance* found = nullptr;
  bool is_by_name = false;
  for (const auto& [pattern, tolerance] : options.tolerances.columns) {
    if (!fits_any({pattern}, name) || is_by_name) continue;
    found = &tolerance;
    is_by_name = pattern == name;
  }
  return found;
}

bool Selection::has_tolerance_by_name(const std::string& name) const {
  return std::ranges::any_of(options.tolerances.columns,
                             [&](const auto& entry) { return entry.first == name; });
}

CompareOptions Selection::for_columns(const Strings& columns) {
  CompareOptions own = options;
  seen_.insert(columns.begin(), columns.end());
  const auto is_absent = [&](const std::string& name) {
    const bool is_there = !columns_fitting(columns, name).empty();
    if (is_there) used_.insert(name);
    return !is_there;
  };
  for (Strings* names : {&own.keys, &own.ignored, &own.fields}) std::erase_if(*names, is_absent);
  std::erase_if(own.tolerances.columns, [&](const auto& entry) { return is_absent(entry.first); });
  if (!own.interpolate.empty() && is_absent(own.interpolate)) own.interpolate.clear();
  return own;
}

void Selection::require_all_used() const {
  Strings names = options.fields;
  std::ranges::copy_if(options.ignored, std::back_inserter(names), std::not_fn(is_pattern));
  for (const auto& [name, tolerance] : options.tolerances.columns) names.push_back(name);
  for (const std::string& name : names) {
    if (!used_.contains(name))
      throw Error("{}", unknown_name("field", name, {seen_.begin(), seen_.end()}));
  }
  names = options.keys;
  if (!options.interpolate.empty()) names.push_back(options.interpolate);
  for (const std::string& name : names) {
    if (!used_.contains(name))
      throw Error("rows are matched by a table's column, and no table has '{}'", one_line(name));
  }
}

}  // namespace reprove::fields
