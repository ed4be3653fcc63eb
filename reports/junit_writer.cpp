#include "reprove/reports/junit_writer.hpp"

#include <fmt/format.h>

#include <array>

#include "reprove/reports/escape.hpp"

namespace reprove::reports {
namespace {

class Counts {
 public:
  void add(TestCase::Outcome outcome) { ++counts_.at(static_cast<std::size_t>(outcome)); }

  [[nodiscard]] std::string attributes() const {
    const auto [passed, failures, errors, skipped] = counts_;
    return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}")",
                       passed + failures + errors + skipped, failures, errors, skipped);
  }

 private:
  std::array<std::size_t, 4> counts_{};
};

std::string detail(const TestCase& test) {
  constexpr std::array tags{"system-out", "failure", "error", "skipped"};
  const std::string message = escape_xml(test.message);
  const bool passed = test.outcome == TestCase::Outcome::passed;
  if (passed && message.empty()) return "";
  return fmt::format("<{0}{1}>{2}</{0}>", tags.at(static_cast<std::size_t>(test.outcome)),
                     passed ? "" : fmt::format(R"( message="{}")", message), message);
}

}  // namespace

std::string junit_xml(const std::vector<TestSuite>& suites) {
  Counts total;
  std::string body;
  for (const TestSuite& suite : suites) {
    Counts counts;
    std::string cases;
    for (const TestCase& test : suite.cases) {
      counts.add(test.outcome);
      total.add(test.outcome);
      cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n",
                           escape_xml(suite.name), escape_xml(test.name), detail(test));
    }
    body += fmt::format("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n", escape_xml(suite.name),
                        counts.attributes(), cases);
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites name=\"reprove\" {}>\n{}</testsuites>\n",
      total.attributes(), body);
}

}  // namespace reprove::reports
