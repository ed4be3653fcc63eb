#include "reprove/harness/suite_file/field_suite.hpp"

#include "reprove/harness/data/fields/listing.hpp"
#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/formats/snapshot.hpp"

namespace reprove::suite_file {
namespace {

constexpr std::array keys_for_tables{"key",     "interpolate", "order",  "derived",
                                     "require", "extrapolate", "record", "known_difference",
                                     "plot",    "skip"};

bool is_table_file(const std::optional<Path>& name) {
  const Path file = name ? table_name(*name).file : Path();
  return std::filesystem::is_regular_file(file) && !std::filesystem::is_empty(file) &&
         !fields::is_field_file(file);
}

}  // namespace

// VTK's text may also be judged word by word, and a suite that has been doing so goes on.
bool gives_fields(const Declaration& declaration, const NamedOutput& output) {
  const Node& node = declaration.node;
  const auto is_given = [&](const char* key) { return node.find(key) != nullptr; };
  if (!fields::may_start_field_file(output.bytes)) return false;
  const bool is_text = output.bytes.find('\0') == std::string::npos;
  return !is_text || !((is_given("text") && node.at("text").boolean()) || is_given("skip") ||
                       plain_value(output.choice) || is_table_file(declaration.suite.baseline) ||
                       is_table_file(declaration.spec.published));
}

Suite field_suite(const Declaration& declaration, const std::string& declared,
                  const Output& output) {
  const Node& node = declaration.node;
  for (const char* key : keys_for_tables) {
    if (const Node* misplaced = node.find(key))
      throw misplaced->error(fmt::format("'{}' is for tables, and the output holds fields", key));
  }
  if (const Node* tolerance = node.find("tolerance");
      tolerance != nullptr && tolerance->find("cells") != nullptr)
    throw tolerance->at("cells").error("'cells' is for tables, and the output holds fields");
  if (const auto fault = output.texts.find("parts"); fault != output.texts.end())
    throw Error("{}", fault->second);
  NamedOutput named = named_output(output, declared);
  fields::Parts parts;
  for (const auto& [name, bytes] : output.texts) {
    if (name.starts_with("part ")) parts[name.substr(5)] = bytes;
  }
  Suite suite = declaration.suite;
  if (node.find("baseline") == nullptr)
    suite.baseline = suite.baseline->replace_extension() / Path(named.name).filename();
  const Path written = declaration.program.output_path(declaration.bindings(), declared);
  for (const auto& golden : {suite.baseline, declaration.spec.published}) {
    if (golden && !parts.empty()) fields::require_own_folder(*golden, written);
  }

  FieldSpec& spec =
      suite.fields.emplace(FieldSpec{std::make_shared<const fields::Snapshot>(
                                         named.name, std::move(named.bytes), std::move(parts)),
                                     named.choice,
                                     declaration.spec.published,
                                     {},
                                     declaration.spec.baseline_tolerance,
                                     declaration.spec.published_tolerance,
                                     node.find("baseline") == nullptr});
  std::ignore =
      list_fields(spec.output->open());  // damage is the run's fault, and is not to be cached
  if (const Node* given = node.find("published_tolerance");
      given == nullptr || given->find("printed") == nullptr)
    spec.published_tolerance.overall.printed = false;
  if (const Node* names = node.find("fields")) spec.options.fields = names->scalars();
  if (const Node* names = node.find("ignore")) spec.options.ignored = names->scalars();
  if (const Node* distance = node.find("mesh_abs"))
    spec.options.mesh_tolerance = distance->number(0, 1e300);
  for (std::string& line : declaration.program.origin()) suite.origin.push_back(std::move(line));
  return suite;
}

}  // namespace reprove::suite_file
