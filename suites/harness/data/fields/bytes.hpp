// Memory and files, for readers that can trust no size they are told.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"

namespace reprove::fields {

/// The most that one file or array may take, if it is held whole.
inline constexpr std::size_t max_held_size = 4096 * mebibyte;

/// Throws Error if so many bytes are past that limit, or more than is free.
void require_room(std::size_t size);

/// Throws Error if it overflows.
std::size_t product(std::size_t a, std::size_t b);

/// A stretch of memory. Copies and parts share it.
class Bytes {
 public:
  Bytes() = default;

  /// Left unset, so that a size which proves false has cost nothing. Throws Error.
  explicit Bytes(std::size_t size);
  static Bytes copy_of(std::string_view bytes);

  [[nodiscard]] char* data() const { return data_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::string_view view() const { return {data(), size_}; }

  /// Throws Error if it ends before.
  [[nodiscard]] Bytes part(std::size_t offset, std::size_t size) const;

  /// `inside` must lie in view().
  [[nodiscard]] Bytes part(std::string_view inside) const {
    return inside.empty() ? Bytes() : part(inside.data() - data(), inside.size());
  }

 private:
  std::shared_ptr<char> data_;
  std::size_t size_ = 0;
};

/// Throws Error unless `size` bytes from `offset` lie within `total`.
void require_within(std::size_t offset, std::size_t size, std::size_t total);

/// A regular file. It is read and not mapped, since it may be larger than a cap on memory.
class OpenFile {
 public:
  explicit OpenFile(const Path& path);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Bytes read(std::size_t offset, std::size_t size) const;
  [[nodiscard]] Bytes whole() const { return read(0, size_); }

 private:
  Descriptor descriptor_;
  std::size_t size_ = 0;
};

/// A file that another one names is not there. That fails a comparison, and is no error.
class MissingPart : public Error {
 public:
  using Error::Error;
};

/// Calls `work`, and makes whatever it throws an Error that starts with `place`.
template <class Work>
auto blaming(const std::string& place, const Work& work) {
  try {
    return work();
  } catch (const MissingPart& error) {
    throw MissingPart("{}: {}", place, error.what());
  } catch (const std::bad_alloc&) {
    throw Error("{}: it needs more memory than this process may take", place);
  } catch (const std::exception& error) {
    throw Error("{}: {}", place, error.what());
  }
}

}  // namespace reprove::fields
