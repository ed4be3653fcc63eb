// For this project's tests only.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <sstream>

namespace reprove {

/// Checks a RapidCheck property with a fixed seed, so that every run tries the same cases.
template <class Property>
void expect_always(Property property) {
  rc::detail::TestParams parameters;
  parameters.seed = 20131108;
  parameters.maxSuccess = 300;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << message.str();
}

/// Uniform on [low, high), at every size of test.
inline int any_of(int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high)); }

}  // namespace reprove
