#pragma once

#include <optional>
#include <string>
#include <vector>

namespace reprove::reports {

struct TestCase {
  enum class Outcome { passed, failure, error, skipped };
  std::string name;
  Outcome outcome = Outcome::passed;
  std::string message;
  std::optional<double> seconds;
  std::string details;  ///< if there is more to say than the message
};

struct TestSuite {
  std::string name;
  std::vector<TestCase> cases;
};

/// JUnit XML, as CI systems read it.
std::string junit_xml(const std::vector<TestSuite>& suites);

}  // namespace reprove::reports
