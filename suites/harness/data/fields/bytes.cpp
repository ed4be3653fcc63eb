#include "reprove/harness/data/fields/bytes.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdlib>

#include "reprove/harness/base/memory.hpp"
#include "reprove/harness/data/fields/buffer.hpp"

namespace reprove::fields {

void require_room(std::size_t size) {
  if (size > max_held_size)
    throw Error("it would take {} MiB, past the limit of {} MiB for what is read whole",
                size / mebibyte, max_held_size / mebibyte);
  if (size > 64 * mebibyte && static_cast<double>(size) > available_memory())
    throw Error("it would take {} MiB, more memory than is free", size / mebibyte);
}

std::size_t product(std::size_t a, std::size_t b) {
  std::size_t result = 0;
  if (__builtin_mul_overflow(a, b, &result)) throw Error("a size of {} times {} is absurd", a, b);
  return result;
}

void require_within(std::size_t offset, std::size_t size, std::size_t total) {
  if (offset > total || size > total - offset)
    throw Error("it is cut short, or a size in it is wrong: {} bytes are needed, and {} are left",
                size, total - std::min(offset, total));
}

Bytes::Bytes(std::size_t size) : size_(size) {
  require_room(size);
  data_.reset(HugePages<char>::allocate(size + 1), std::free);  // never null, even if empty
}

Bytes Bytes::copy_of(std::string_view bytes) {
  Bytes copy(bytes.size());
  bytes.copy(copy.data(), bytes.size());
  return copy;
}

Bytes Bytes::part(std::size_t offset, std::size_t size) const {
  require_within(offset, size, size_);
  Bytes part;
  part.data_ = {data_, data() + offset};
  part.size_ = size;
  return part;
}

OpenFile::OpenFile(const Path& path)
    : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)) {
  struct stat status {};
  if (!descriptor_.is_open() || ::fstat(descriptor_.get(), &status) != 0)
    throw Error("cannot read it: {}", system_message());
  if (!S_ISREG(status.st_mode)) throw Error("it is no regular file");
  size_ = static_cast<std::size_t>(status.st_size);
}

Bytes OpenFile::read(std::size_t offset, std::size_t size) const {
  require_within(offset, size, size_);
  Bytes bytes(size);
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = ::pread(descriptor_.get(), bytes.data() + done, size - done,
                                  static_cast<off_t>(offset + done));
    if (count == 0) throw Error("it was cut short while it was being read");
    if (count < 0 && errno != EINTR) throw Error("cannot read it: {}", system_message());
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return bytes;
}

}  // namespace reprove::fields
