#include "reprove/harness/suite_file/field_suite.hpp"

#include "reprove/harness/data/fields/listing.hpp"
#include "reprove/harness/data/text/cell.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/formats/snapshot.hpp"

namespace reprove::suite_file {
namespace {

bool is_table_file(const std::optional<Path>& name) {
  const Path file = name ? table_name(*name).file : Path();
  return std::filesystem::is_regular_file(file) && !std::filesystem::is_empty(file) &&
         !fields::is_field_file(file);
}

}  // namespace

// VTK's text may also be judged word by word, and a suite that has been doing so goes on.
bool gives_fields(const Declaration& declaration, const NamedOutput& output) {
  const TableDescription& table = declaration.description;
  if (!fields::may_start_field_file(output.bytes)) return false;
  const bool is_text = output.bytes.find('\0') == std::string::npos;
  return !is_text ||
         !(table.text == true || !table.format.skip.empty() || plain_value(output.choice) ||
           is_table_file(declaration.suite.baseline) || is_table_file(declaration.spec.published));
}

Suite field_suite(const Declaration& declaration, const std::string& declared,
                  const Output& output) {
  const TableDescription& table = declaration.description;
  for (const auto& [key, is_given] : {std::pair{"key", !table.key.empty()},
                                      {"interpolate", table.interpolate.has_value()},
                                      {"order", !table.orders.empty()},
                                      {"derived", !table.derived.empty()},
                                      {"require", !table.require.empty()},
                                      {"extrapolate", !table.extrapolate.empty()},
                                      {"record", !table.record.empty()},
                                      {"known_difference", !table.known_differences.empty()},
                                      {"plot", table.plots.has_value()},
                                      {"skip", !table.format.skip.empty()},
                                      {"cells", !table.tolerance.cells.empty()}}) {
    if (is_given)
      throw table.error(fmt::format("'{}' is for tables, and the output holds fields", key));
  }
  if (const auto fault = output.texts.find("parts"); fault != output.texts.end())
    throw Error("{}", fault->second);
  NamedOutput named = named_output(output, declared);
  fields::Parts parts;
  for (const auto& [name, bytes] : output.texts) {
    if (name.starts_with("part ")) parts[name.substr(5)] = bytes;
  }
  Suite suite = declaration.suite;
  if (!table.baseline)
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
                                     table.published_tolerance.by_column(),
                                     !table.baseline});
  std::ignore =
      list_fields(spec.output->open());  // damage is the run's fault, and is not to be cached
  spec.options.fields = values_of(table.fields);
  spec.options.ignored = values_of(table.ignore);
  if (table.mesh_abs) spec.options.mesh_tolerance = *table.mesh_abs;
  for (std::string& line : declaration.program.origin()) suite.origin.push_back(std::move(line));
  return suite;
}

}  // namespace reprove::suite_file
