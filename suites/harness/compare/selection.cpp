#include "reprove/harness/compare/selection.hpp"

#include <algorithm>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

bool fits_field(std::string_view pattern, const std::string& name) {
  if (pattern == name) return true;
  take(pattern, "/");  // as HDF5's tools write a path
  for (std::size_t end = name.size(); end != npos && end > 0;
       end = name.find_last_of("/@", end - 1)) {
    if (fits_pattern(std::string(pattern), name.substr(0, end))) return true;
  }
  return false;
}

Strings key_names(const CompareOptions& options) {
  Strings names = options.keys;
  std::erase(names, options.interpolate);
  if (!options.interpolate.empty()) names.push_back(options.interpolate);
  return options.interpolate.empty() ? options.keys : names;
}

}  // namespace

std::vector<Treatment> Selection::treatments(const Strings& names, const Fitting& fitting) {
  for (const std::string& name : names) {
    if (seen_.size() < 1000 && std::ranges::count(seen_, name) == 0) seen_.push_back(name);
  }
  std::vector<Treatment> all(names.size(), {.is_chosen = options.fields.empty()});
  const auto meant_by = [&](const std::string& name) {
    std::vector<std::size_t> found = fitting(name);
    if (!found.empty()) used_.insert(name);
    return found;
  };
  for (const SharedName& shared : options.shared_names) {
    if (!fitting(shared.name).empty()) shared_in_use_.insert(shared.name);
  }
  for (const std::string& name : options.fields) {
    for (const std::size_t i : meant_by(name)) all[i].is_chosen = true;
  }
  for (const std::string& name : options.ignored) {
    for (const std::size_t i : meant_by(name)) all[i].is_ignored = true;
  }
  for (const auto& [name, tolerance] : options.tolerances.columns) {
    for (const std::size_t i : meant_by(name)) {
      if (all[i].is_by_name) continue;
      all[i].tolerance = &tolerance;
      all[i].is_by_name = name == names[i] || (!is_pattern(name) && !fits_field(name, names[i]));
    }
  }
  return all;
}

const std::vector<Treatment>& Selection::of_columns(const Table& table) {
  const Strings& names = table.columns();
  if (const auto found = known_.find(names); found != known_.end()) return found->second;
  return known_[names] = treatments(names, [&](const std::string& name) {
           return columns_named(table, name).empty() ? columns_fitting(names, name)
                                                     : std::vector{named_column(table, name)};
         });
}

Treatment Selection::of_field(const std::string& name) {
  return treatments({name}, [&](const std::string& pattern) {
    return std::vector<std::size_t>(fits_field(pattern, name) ? 1 : 0);
  })[0];
}

std::vector<std::size_t> Selection::keys_of(const Table& table) {
  const Strings names = key_names(options);
  std::vector<std::size_t> keys;
  for (const std::string& name : names) {
    if (!columns_named(table, name).empty()) keys.push_back(named_column(table, name));
  }
  if (keys.size() < names.size()) return {};
  used_.insert(names.begin(), names.end());
  return keys;
}

Strings Selection::names() const {
  Strings all = key_names(options);
  for (const Strings& more : {options.fields, options.ignored})
    all.insert(all.end(), more.begin(), more.end());
  for (const auto& [name, tolerance] : options.tolerances.columns) all.push_back(name);
  return all;
}

SharedNames Selection::shared_names() const {
  SharedNames all;
  for (const SharedName& shared : options.shared_names)
    all[shared] = shared_in_use_.contains(shared.name);
  return all;
}

void Selection::require_all_used(const Dataset& dataset) const {
  Strings unused = names();
  const auto may_be_absent = [&](const std::string& name) {
    if (std::ranges::count(options.ignored, name) > 0)
      return options.is_one_of_many || is_pattern(name);
    return options.is_one_of_many && std::ranges::count(options.fields, name) == 0;
  };
  std::erase_if(
      unused, [&](const std::string& name) { return used_.contains(name) || may_be_absent(name); });
  if (unused.empty()) return;
  const auto is_unknown = [&](const auto& name) { return columns_named(seen_, name).empty(); };
  const auto unknown = std::ranges::find_if(unused, is_unknown);
  if (unknown == unused.end())
    throw Error("rows are matched by a table's columns, and no table has '{}'",
                one_line(join(unused)));
  if (!dataset.fault.empty()) throw Error("{}; {}", dataset.fault, see_table(dataset.source));
  if (dataset.holds_fields() || dataset.is_folder)
    throw Error("{}", unknown_name("field", *unknown, seen_));
  if (seen_.empty())
    throw Error("a text has no columns, so no option can name '{}'; a pattern can skip its lines",
                one_line(*unknown));
  const Table* table = dataset.only_table();
  const std::string why = table != nullptr ? table->data().about_unplaced_header() : "";
  throw Error("{}: {}; {}{}", dataset.source, unknown_name("column", *unknown, seen_),
              why.empty() ? "" : why + "; ", see_table(dataset.source));
}

}  // namespace reprove
