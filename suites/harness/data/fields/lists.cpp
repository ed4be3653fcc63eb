#include "reprove/harness/data/fields/lists.hpp"

#include <algorithm>
#include <unordered_map>

namespace reprove::fields {

Lists::Lists(const Array& entries, const Array& ends)
    : Lists(indices_in(entries), indices_in(ends)) {}

Lists::Lists(Buffer<Index> entries, Buffer<Index> ends)
    : entries_(std::move(entries)), ends_(std::move(ends)) {
  if (!std::ranges::is_sorted(ends_) || (ends_.empty() ? 0 : ends_.back()) != entries_.size())
    throw Error("the offsets do not fit their connectivity");
}

std::span<const Index> Lists::operator[](std::size_t i) const {
  if (i >= size()) throw Error("it names cell or face {}, and has only {}", i, size());
  const Index start = i == 0 ? 0 : ends_[i - 1];
  return {entries_.data() + start, ends_[i] - start};
}

std::vector<Index> Lists::gather(std::span<const Index> chosen) const {
  std::vector<Index> all;
  for (const Index i : chosen) {
    const std::span list = (*this)[i];
    all.push_back(static_cast<Index>(list.size()));
    all.insert(all.end(), list.begin(), list.end());
  }
  return all;
}

Mesh part_of(const Mesh& whole, CellType type, const std::vector<std::span<const Index>>& cells) {
  std::unordered_map<Index, Index> numbers;
  std::vector<double> coordinates;
  std::vector<Index> corners;
  for (const std::span<const Index> cell : cells) {
    for (const Index point : cell) {
      if (point >= whole.point_count()) throw Error("there is no point {}", point);
      const auto [entry, is_new] = numbers.try_emplace(point, numbers.size());
      if (is_new) std::ranges::copy(whole.point(point), std::back_inserter(coordinates));
      corners.push_back(entry->second);
    }
  }
  Mesh part;
  part.set_points(array_of(coordinates, {numbers.size(), 3}));
  std::span<const Index> rest = corners;
  for (const std::span<const Index> cell : cells) {
    part.add_cell(type, rest.first(cell.size()));
    rest = rest.subspan(cell.size());
  }
  return part;
}

}  // namespace reprove::fields
