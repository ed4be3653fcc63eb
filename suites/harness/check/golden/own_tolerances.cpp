#include "reprove/harness/check/golden/own_tolerances.hpp"

#include <algorithm>

#include "reprove/harness/data/labels.hpp"

namespace reprove {

void OwnTolerances::add(const std::string& column, const RowLabels& labels,
                        const Tolerance& tolerance) {
  Strings keys;
  Strings place{column};
  for (const auto& [key, label] : labels) {
    keys.push_back(key);
    place.push_back(label);
  }
  by_keys_[keys].emplace(row_key(place), Entry{count_++, tolerance});
}

std::vector<const OwnTolerances::Entry*> OwnTolerances::fitting(const std::string& column,
                                                                const RowLabels& labels) const {
  Strings names;
  for (const auto& [key, label] : labels) names.push_back(key);
  std::vector<const Entry*> found;
  for (const auto& [keys, entries] : by_keys_) {
    Strings place{column};
    for (const std::string& key : keys) {
      const std::vector<std::size_t> named = columns_named(names, key);
      if (!named.empty()) place.push_back(labels[named[0]].second);
    }
    const auto [first, last] = entries.equal_range(row_key(place));
    for (auto entry = first; entry != last; ++entry) found.push_back(&entry->second);
  }
  std::ranges::sort(found, {}, &Entry::index);
  return found;
}

}  // namespace reprove
