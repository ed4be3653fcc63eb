#include "reprove/harness/tables/golden_file.hpp"

#include <cstdlib>

#include "reprove/harness/tables/csv.hpp"
#include "reprove/harness/tables/versioned.hpp"

namespace reprove {
namespace {

bool accepting() {
  const char* value = std::getenv("REPROVE_ACCEPT");
  return value != nullptr && std::string_view(value) == "1";
}

std::string as_csv(const Table& table) {
  std::string text = table.has_header() ? csv_line(table.columns()) : "";
  Strings cells(table.columns().size());
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    for (std::size_t column = 0; column < cells.size(); ++column)
      cells[column] = table.label(row, column);
    text += csv_line(cells);
  }
  return text;
}

}  // namespace

Comparison compare_with_golden(const Path& golden, const Table& actual,
                               const CompareOptions& options) {
  if (std::filesystem::exists(golden)) {
    Comparison comparison = compare(read_versioned(golden, baseline_kind), actual, options);
    if (comparison.passed() || !accepting()) return comparison;
    if (!read_file(golden).starts_with(trim(format_comment(baseline_kind)))) {
      comparison.notes.push_back(golden.string() +
                                 " was not written by reprove, so it is not rewritten");
      return comparison;
    }
  } else if (!accepting()) {
    throw Error("the golden table {} is missing; run once with REPROVE_ACCEPT=1 to write it",
                golden.string());
  }
  Comparison with_itself = compare(actual, actual, options);  // fails for NaN and the like
  if (with_itself.passed())
    write_file(golden, format_comment(baseline_kind) + as_csv(actual), Durability::synced);
  return with_itself;
}

}  // namespace reprove
