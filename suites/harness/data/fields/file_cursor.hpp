#pragma once

#include "reprove/harness/data/fields/bytes.hpp"

namespace reprove::fields {

/// A stretch of a file.
struct FileRange {
  Path file;
  std::size_t start = 0;
  std::size_t size = 0;

  [[nodiscard]] Bytes read() const { return OpenFile(file).read(start, size); }
};

/// Goes through a stretch of a file, and holds only a little of it. All throw Error.
class FileCursor {
 public:
  explicit FileCursor(const FileRange& range);

  [[nodiscard]] std::size_t position() const { return position_; }  ///< in the file
  [[nodiscard]] std::size_t left() const { return end_ - position_; }

  /// What comes next: at least so many bytes, or all that are left. Valid until the next call.
  std::string_view ahead(std::size_t least = 1);

  void skip(std::size_t size);
  Bytes take(std::size_t size);

  /// Goes to the start of the mark, or to the end.
  void skip_to(std::string_view mark);

 private:
  std::shared_ptr<const OpenFile> file_;
  std::size_t position_;
  std::size_t end_;
  std::size_t next_size_ = 4096;
  Bytes window_;
  std::string_view ahead_;  ///< in the window
};

}  // namespace reprove::fields
