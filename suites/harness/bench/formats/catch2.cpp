// A Catch2 program's --reporter xml, of version 2 or 3.
#include <pugixml.hpp>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/formats/formats.hpp"

namespace reprove::bench {
namespace {

constexpr int deepest_section = 64;

void add_benchmarks(const pugi::xml_node& parent, const std::string& path, int depth,
                    Timings& timings) {
  if (depth > deepest_section) throw Malformed("has sections that are nested too deeply");
  for (const pugi::xml_node& node : parent.children()) {
    const std::string name = path + "/" + node.attribute("name").value();
    const std::string_view kind = node.name();
    if (kind == "Section") add_benchmarks(node, name, depth + 1, timings);
    if (kind != "BenchmarkResults") continue;
    Timing& timing = timings.benchmarks.emplace_back(
        Timing{name, {1e-9 * node.child("mean").attribute("value").as_double()}});
    if (const pugi::xml_node failure = node.child("failed"))
      timing.error = "failed: " + one_line(failure.attribute("message").value(), 200);
  }
}

// A test that fails or is skipped may have left its benchmarks out.
void add_test(const pugi::xml_node& test, Timings& timings) {
  const std::string name = test.attribute("name").value();
  const std::size_t before = timings.benchmarks.size();
  add_benchmarks(test, name, 0, timings);
  if (!test.child("OverallResult").attribute("success").as_bool()) {
    timings.benchmarks.push_back({.name = name, .error = "is a test that failed"});
  } else if (const pugi::xml_node skip = test.child("Skip");
             !skip.empty() && timings.benchmarks.size() == before) {
    timings.benchmarks.push_back({.name = name, .skip = one_line(trim(skip.text().get()), 200)});
  }
}

}  // namespace

// The program may have printed something first.
bool is_catch2(std::string_view text) {
  return !trim(text).starts_with('{') && contains(text, "<?xml") && contains(text, "<Catch");
}

Timings read_catch2(std::string_view text) {
  text.remove_prefix(text.find("<?xml"));
  pugi::xml_document document;
  if (const auto parsed =
          document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
      !parsed)
    throw Malformed(std::string("is not complete XML: ") + parsed.description());
  Timings timings{"Catch2"};
  const pugi::xml_node root = document.document_element();
  for (const pugi::xml_node& test : root.children("TestCase")) add_test(test, timings);
  for (const pugi::xml_node& group : root.children("Group")) {
    for (const pugi::xml_node& test : group.children("TestCase")) add_test(test, timings);
  }
  return timings;
}

}  // namespace reprove::bench
