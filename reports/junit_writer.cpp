#include "reprove/reports/junit_writer.hpp"

#include <fmt/format.h>

#include <array>
#include <pugixml.hpp>
#include <sstream>

#include "reprove/harness/base/encoding.hpp"

namespace reprove::reports {
namespace {

void set(pugi::xml_node node, const char* attribute, std::string_view text) {
  node.append_attribute(attribute) = printable(text).c_str();
}

pugi::xml_node add_group(pugi::xml_node parent, const char* tag, std::string_view name) {
  pugi::xml_node group = parent.append_child(tag);
  set(group, "name", name);
  for (const char* counter : {"tests", "failures", "errors"}) group.append_attribute(counter) = 0;
  // Jenkins' schema forbids this one at the root.
  if (parent != parent.root()) group.append_attribute("skipped") = 0;
  return group;
}

void count(pugi::xml_node group, const char* counter) {
  group.attribute(counter) = group.attribute(counter).as_int() + 1;
}

void add_case(pugi::xml_node suite, const TestCase& test) {
  constexpr std::array tags{"system-out", "failure", "error", "skipped"};
  constexpr std::array counters{"", "failures", "errors", "skipped"};
  const auto outcome = static_cast<std::size_t>(test.outcome);
  const bool passed = test.outcome == TestCase::Outcome::passed;
  for (const pugi::xml_node group : {suite, suite.parent()}) {
    count(group, "tests");
    if (!passed) count(group, counters.at(outcome));
  }
  pugi::xml_node node = suite.append_child("testcase");
  set(node, "classname", suite.attribute("name").value());
  set(node, "name", test.name);
  if (test.seconds) set(node, "time", fmt::format("{:.3f}", *test.seconds));
  if (passed && test.message.empty()) return;
  pugi::xml_node detail = node.append_child(tags.at(outcome));
  if (!passed) set(detail, "message", test.message);
  detail.text() = printable(test.details.empty() ? test.message : test.details).c_str();
}

}  // namespace

std::string junit_xml(const std::vector<TestSuite>& suites) {
  pugi::xml_document xml;
  const pugi::xml_node all = add_group(xml.root(), "testsuites", "reprove");
  for (const TestSuite& suite : suites) {
    const pugi::xml_node group = add_group(all, "testsuite", suite.name);
    for (const TestCase& test : suite.cases) add_case(group, test);
  }
  std::ostringstream out;
  xml.save(out, "  ");
  return out.str();
}

}  // namespace reprove::reports
