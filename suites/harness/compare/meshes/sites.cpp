// Space is cut into buckets, which an open hash table holds. They are wide enough that most points
// need look only into their own, and narrow enough to hold few.
#include "reprove/harness/compare/meshes/sites.hpp"

#include <algorithm>
#include <bit>

#include "reprove/harness/base/parallel.hpp"

namespace reprove::fields {

Sites::Sites(const Mesh& mesh, const Closeness& closeness)
    : mesh_(mesh), closeness_(closeness), slots_(std::bit_ceil(2 * mesh.point_count() + 2)) {
  const auto [low, high] = mesh.bounds();
  low_ = low;
  for (std::size_t k = 0; k < 3; ++k)
    per_length_[k] =
        1 / std::max({32 * closeness.tolerance[k], 1e-12 * (high[k] - low[k]), 1e-200});
  own_.reserve(mesh.point_count());
  for (Index i = 0; i < mesh.point_count(); ++i) {
    prefetch(mesh, i);
    const Point point = closeness_.point(mesh, i);
    const std::size_t region = closeness_.region(mesh, i);
    if (own_.emplace_back(std::min(find(point, region), i)) != i) continue;
    const std::uint64_t hash = hash_of(bucket_of(point, 0), region);
    std::size_t at = hash;
    while (slots_[at &= slots_.size() - 1].site != no_index) ++at;
    slots_[at] = {static_cast<std::uint32_t>(hash >> 32U), i};
  }
}

Buffer<Index> Sites::of(const Mesh& other) const {
  Buffer<Index> sites(other.point_count());
  in_ranges(sites.size(), 50'000, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      prefetch(other, i);
      sites[i] = find(closeness_.point(other, i), closeness_.region(other, i));
    }
  });
  return sites;
}

// The odd offset keeps round coordinates off the buckets' faces.
Sites::Bucket Sites::bucket_of(const Point& point, double shift) const {
  Bucket bucket{};
  for (std::size_t k = 0; k < 3; ++k) {
    const double place =
        (point[k] + shift * closeness_.tolerance[k] - low_[k]) * per_length_[k] + 1.381966;
    bucket[k] = static_cast<std::int64_t>(std::clamp(place, 0.0, 1e18));
  }
  return bucket;
}

std::uint64_t Sites::hash_of(const Bucket& bucket, std::size_t region) {
  std::uint64_t hash = region;
  for (const std::int64_t place : bucket) hash = mixed(hash + static_cast<std::uint64_t>(place));
  return hash;
}

Index Sites::find(const Point& point, std::size_t region) const {
  const Bucket first = bucket_of(point, -1);
  const Bucket last = bucket_of(point, 1);
  Index found = no_index;
  const auto search = [&](std::uint64_t hash) {
    for (std::size_t at = hash; slots_[at &= slots_.size() - 1].site != no_index; ++at) {
      const auto [tag, site] = slots_[at];
      if (tag == hash >> 32U && site < found &&
          closeness_.holds(closeness_.point(mesh_, site), point) &&
          closeness_.region(mesh_, site) == region)
        found = site;
    }
  };
  for (std::int64_t x = first[0]; x <= last[0]; ++x) {
    for (std::int64_t y = first[1]; y <= last[1]; ++y) {
      for (std::int64_t z = first[2]; z <= last[2]; ++z) search(hash_of({x, y, z}, region));
    }
  }
  return found;
}

// Waiting for memory would take most of the time.
void Sites::prefetch(const Mesh& mesh, std::size_t i) const {
  constexpr std::size_t ahead = 12;
  if (i + ahead >= mesh.point_count()) return;
  const std::uint64_t hash =
      hash_of(bucket_of(mesh.point(i + ahead), 0), closeness_.region(mesh, i + ahead));
  __builtin_prefetch(&slots_[hash & (slots_.size() - 1)]);
}

}  // namespace reprove::fields
