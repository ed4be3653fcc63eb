// One frame from those of a mesh's partitions or blocks.
#pragma once

#include <mutex>

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

struct FramePiece {
  Frame frame;
  std::string name;  ///< of a block; a partition has none
};

/// Steps whose pieces share their meshes get one joined mesh too. Threads may share it.
class Joiner {
 public:
  /// Where a piece lacks a field, that has no values. What lies on no mesh is given once if all
  /// partitions agree on it, and otherwise for each. Throws Error.
  Frame operator()(std::vector<FramePiece> pieces) const;

 private:
  using Meshes = std::vector<std::pair<std::shared_ptr<const Mesh>, std::string>>;

  [[nodiscard]] std::shared_ptr<const Mesh> mesh_of(const Meshes& pieces) const;
  [[nodiscard]] Field on_mesh(const Field& first, const std::vector<FramePiece>& pieces) const;

  mutable std::mutex guard_;
  mutable std::map<Meshes, std::shared_ptr<const Mesh>> joined_;
};

inline Frame joined(std::vector<FramePiece> pieces) { return Joiner()(std::move(pieces)); }

/// Keeps one value for each slot, such as a mesh that several steps share. Threads may share it.
template <class Value>
class Latest {
 public:
  /// Calls `make`, unless a value of this version is still about.
  template <class Make>
  std::shared_ptr<const Value> get(const std::string& slot, const std::string& version,
                                   const Make& make) const {
    std::unique_lock lock(guard_);
    std::shared_ptr<const Value> value = versions_[version].lock();
    if (!value) {
      lock.unlock();  // a thread that waits for a parallel loop may take up the other file's step
      value = std::make_shared<const Value>(make());
      lock.lock();
    }
    versions_[version] = slots_[slot] = value;
    return value;
  }

 private:
  mutable std::mutex guard_;
  mutable std::map<std::string, std::shared_ptr<const Value>> slots_;
  mutable std::map<std::string, std::weak_ptr<const Value>> versions_;
};

}  // namespace reprove::fields
