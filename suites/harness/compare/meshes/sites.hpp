// The distinct positions of a mesh's points.
#pragma once

#include "reprove/harness/compare/meshes/closeness.hpp"

namespace reprove::fields {

inline constexpr Index no_index = 0xffff'ffff;

/// Scatters the bits, one to one: SplitMix64's last step.
constexpr std::uint64_t mixed(std::uint64_t x) {
  x = (x ^ x >> 30U) * 0xbf58'476d'1ce4'e5b9;
  x = (x ^ x >> 27U) * 0x94d0'49bb'1331'11eb;
  return x ^ x >> 31U;
}

/// A site is the first point at its position, in its region. A point belongs to the first site
/// within the tolerance, so equal coordinates get equal sites even where those crowd.
class Sites {
 public:
  /// The mesh must outlive this.
  Sites(const Mesh& mesh, const Closeness& closeness);

  /// For each point of that mesh.
  [[nodiscard]] const Buffer<Index>& own() const { return own_; }

  /// For each point of another; no_index where it is at no site.
  [[nodiscard]] Buffer<Index> of(const Mesh& other) const;

 private:
  using Bucket = std::array<std::int64_t, 3>;

  struct Slot {
    std::uint32_t tag = 0;  ///< of the bucket, so that others are passed over unread
    Index site = no_index;
  };

  [[nodiscard]] Bucket bucket_of(const Point& point, double shift) const;
  [[nodiscard]] static std::uint64_t hash_of(const Bucket& bucket, std::size_t region);
  [[nodiscard]] Index find(const Point& point, std::size_t region) const;
  void prefetch(const Mesh& mesh, std::size_t i) const;

  const Mesh& mesh_;
  Closeness closeness_;
  Point low_{};
  Point per_length_{};  ///< buckets
  Buffer<Slot> slots_;
  Buffer<Index> own_;
};

}  // namespace reprove::fields
