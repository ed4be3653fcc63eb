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

/// An input is larger than a stated limit, so nothing can be said about it.
class PastLimit : public Error {
 public:
  using Error::Error;
};

}  // namespace reprove
