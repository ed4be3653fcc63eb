#include "reprove/harness/compare/golden_file.hpp"

#include <cstdlib>

#include "reprove/harness/compare/fields/field_comparison.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/formats/snapshot.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

bool accepting() {
  const char* value = std::getenv("REPROVE_ACCEPT");
  return value != nullptr && std::string_view(value) == "1";
}

// So that a mean is written too, and a header that may be data stays as it was read.
Known summaries_of(const Table& table) {
  Known known = Known::from(table);
  known.names = table.columns();
  return known;
}

Error missing(const Path& golden) {
  return Error("the golden table {} is missing; run once with REPROVE_ACCEPT=1 to write it",
               golden.string());
}

}  // namespace

Comparison compare_with_golden(const Path& golden, const Table& actual,
                               const CompareOptions& options) {
  const Path file = table_name(golden).file;
  if (std::filesystem::exists(file)) {
    Comparison comparison = compare(read_versioned(golden, baseline_kind), actual, options);
    if (comparison.passed() || !accepting()) return comparison;
    if (!read_file(file).starts_with(trim(format_comment(baseline_kind)))) {
      comparison.notes.push_back(golden.string() +
                                 " was not written by reprove, so it is not rewritten");
      return comparison;
    }
  } else if (!accepting()) {
    throw missing(golden);
  }
  Comparison with_itself = compare(actual, actual, options);  // fails for NaN and the like
  if (with_itself.passed())
    write_file(file, format_comment(baseline_kind) + as_csv(settled(actual, summaries_of(actual))),
               Durability::synced);
  return with_itself;
}

Comparison compare_file_with_golden(const Path& golden, const Path& actual,
                                    const CompareOptions& options) {
  using namespace fields;
  const bool exists = std::filesystem::exists(table_name(golden).file);
  if (!is_field_file(actual) || (exists && !is_field_file(golden)))
    return compare_with_golden(golden, Table::read(actual), options);
  if (!exists && !accepting()) throw missing(golden);
  const FieldFile file = open_fields(actual);
  if (!file.parts.empty()) require_own_folder(golden, actual);
  if (exists) {
    Comparison comparison = compare_fields(open_fields(golden), file, options);
    if (comparison.passed() || !accepting()) return comparison;
  }
  const Snapshot copy(actual, read_file(actual, max_held_size), read_parts(actual));
  Comparison with_itself = compare_fields(copy.open(), file, options);
  if (!with_itself.passed()) return with_itself;
  require_free_places(golden, copy.parts);
  FileBatch files;
  files.add(golden, copy.bytes, Durability::synced);
  for (const auto& [name, bytes] : copy.parts)
    files.add(golden.parent_path() / name, bytes, Durability::synced);
  files.commit();
  return with_itself;
}

}  // namespace reprove
