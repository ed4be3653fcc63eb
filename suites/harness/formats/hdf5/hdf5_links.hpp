// Where an HDF5 file leads: only to files below its own folder.
#pragma once

#include <optional>
#include <set>

#include "reprove/harness/formats/hdf5/hdf5_library.hpp"

namespace reprove::fields {

class LinkGuard {
 public:
  explicit LinkGuard(const Path& file);
  LinkGuard(const LinkGuard&) = delete;
  LinkGuard& operator=(const LinkGuard&) = delete;
  ~LinkGuard() = default;

  /// Nothing for a link that is refused or leads nowhere; then `refusal` may say why.
  std::optional<Handle> open(hid_t place, const std::string& path);

  /// False, with a refusal, unless all the files that hold a dataset's values may be read.
  bool admits_storage_of(hid_t dataset, int depth = 0);

  /// For opening a dataset.
  [[nodiscard]] hid_t access() const { return access_; }

  /// Of the file and of those admitted so far.
  [[nodiscard]] std::size_t size() const { return size_; }

  std::string refusal;
  std::set<Path> files;  ///< that were admitted

 private:
  /// Empty, with a refusal, if it may not be read.
  Path admit(const Path& holder, const std::string& name);
  bool admits_source(hid_t dataset, hid_t creation, std::size_t i, int depth);

  Path folder_;
  std::size_t size_;
  Handle access_;
};

std::string file_of(hid_t object);

}  // namespace reprove::fields
