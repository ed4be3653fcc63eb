#pragma once

#include <unistd.h>

#include <cerrno>
#include <string>
#include <system_error>

namespace reprove {

/// Owns a POSIX file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int fd = -1) : fd_(fd) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  [[nodiscard]] int get() const { return fd_; }
  [[nodiscard]] bool is_open() const { return fd_ >= 0; }

  /// Closes the descriptor and takes another. False if closing reported a lost write.
  bool reset(int fd = -1) {
    const bool closed = fd_ < 0 || ::close(fd_) == 0;
    fd_ = fd;
    return closed;
  }

 private:
  int fd_;
};

/// What errno says, in words.
inline std::string system_message(int code = errno) {
  return std::generic_category().message(code);
}

}  // namespace reprove
