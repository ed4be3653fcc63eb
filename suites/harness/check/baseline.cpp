#include "reprove/harness/check/baseline.hpp"

#include "reprove/harness/check/headings.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/formats/named_file.hpp"
#include "reprove/harness/formats/text/word_table.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

/// As the table's own labels suggest.
Table read_golden(const Path& file, const TableSpec& spec, const TableFormat& format) {
  if (spec.is_text && !is_own_file(file, baseline_kind))
    return word_table(NamedFile::read(file, spec.published_format).whole_text(),
                      max_table_cells / 4);
  Known known{spec.shape.row_keys, spec.shape.rows};
  known.columns.insert(known.columns.end(), spec.shape.columns.begin(), spec.shape.columns.end());
  return settled(read_versioned(file, baseline_kind, format), known);
}

}  // namespace

TableShape baseline_shape(const Suite& suite) {
  if (suite.table) return suite.table->shape;
  return {.row_keys = {"claim", "measure"}, .columns = {"value"}};
}

GoldenTable read_published(const TableSpec& spec) {
  GoldenTable::Hints hints{.is_lone_value_by_position = true};
  hints.places = spec.published_places;
  const Table table = read_golden(spec.published.value(), spec, spec.published_format);
  GoldenTable published(with_headings_as_key(table, spec.shape), spec.shape.row_keys,
                        spec.shape.columns, hints);
  if (!spec.is_text) published.match_rounded_keys(spec.shape.rows);
  return published;
}

std::optional<GoldenTable> read_baseline(const Suite& suite) {
  if (!suite.baseline || !std::filesystem::exists(table_name(*suite.baseline).file))
    return std::nullopt;
  const TableShape shape = baseline_shape(suite);
  return GoldenTable(suite.table ? read_golden(*suite.baseline, *suite.table, {})
                                 : read_versioned(*suite.baseline, baseline_kind),
                     shape.row_keys, shape.columns);
}

}  // namespace reprove
