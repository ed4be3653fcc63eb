#pragma once

#include <fmt/format.h>

#include <stdexcept>

namespace reprove {

/// Something kept a check from being made: bad usage, or a file that cannot be read or written.
/// The message is meant for the user.
class Error : public std::runtime_error {
 public:
  template <class... Args>
  explicit Error(fmt::format_string<Args...> format, Args&&... args)
      : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

}  // namespace reprove
