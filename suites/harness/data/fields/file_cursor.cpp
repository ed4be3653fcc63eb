#include "reprove/harness/data/fields/file_cursor.hpp"

#include <algorithm>

namespace reprove::fields {

FileCursor::FileCursor(const FileRange& range)
    : file_(std::make_shared<const OpenFile>(range.file)),
      position_(range.start),
      end_(range.start + range.size) {
  require_within(range.start, range.size, file_->size());
}

// The window grows, so that a glance is cheap and a long read takes few calls.
std::string_view FileCursor::ahead(std::size_t least) {
  constexpr std::size_t largest_window = 120'000;  // stays in the cache, and on malloc's heap
  if (ahead_.size() < std::min(least, left())) {
    window_ = {};
    window_ = file_->read(position_, std::min(std::max(least, next_size_), left()));
    ahead_ = window_.view();
    next_size_ = std::min(4 * next_size_, largest_window);
  }
  return ahead_;
}

void FileCursor::skip(std::size_t size) {
  require_within(0, size, left());
  position_ += size;
  ahead_.remove_prefix(std::min(size, ahead_.size()));
}

Bytes FileCursor::take(std::size_t size) {
  skip(size);
  return file_->read(position_ - size, size);
}

void FileCursor::skip_to(std::string_view mark) {
  while (left() >= mark.size()) {
    const std::string_view text = ahead(mark.size());
    if (const std::size_t at = text.find(mark); at != std::string_view::npos) return skip(at);
    skip(text.size() - mark.size() + 1);
  }
  skip(left());
}

}  // namespace reprove::fields
