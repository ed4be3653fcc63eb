// For this project's tests only.
#pragma once

#include <gmock/gmock.h>

#include <string>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {

/// Matches a function that throws Error with this in its message.
inline auto refuses_with(const std::string& part) {
  return testing::ThrowsMessage<Error>(testing::HasSubstr(part));
}

}  // namespace reprove
