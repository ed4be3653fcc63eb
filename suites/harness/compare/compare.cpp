#include "reprove/harness/compare/compare.hpp"

#include <algorithm>

#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/compare/findings.hpp"
#include "reprove/harness/compare/tables/drawn_tables.hpp"
#include "reprove/harness/formats/field_file.hpp"

namespace reprove {
namespace {

// No number says how large an absolute tolerance may be until the values are known.
void require_it_could_fail(const Tolerance& tolerance, const Comparison& comparison) {
  constexpr double far = 1000;
  double peak = 0;
  for (const ColumnComparison& column : comparison.columns) peak = std::max(peak, column.peak);
  const double allowed = tolerance.absolute.value_or(0);
  if (comparison.passed() && std::isfinite(allowed) && allowed >= far * std::max(peak, 1.0))
    throw Error(
        "the absolute tolerance {:g} could fail nothing, as the largest value is {:.3g}; is a "
        "minus "
        "sign missing?",
        allowed, peak);
}

Comparison by_bytes(const Dataset& expected, const Dataset& actual) {
  const std::string& fault = (actual.is_opaque() ? actual : expected).fault;
  if (!expected.bytes || !actual.bytes || *expected.bytes != *actual.bytes)
    return {.errors = {fmt::format("its bytes are not those of {}, and it cannot be read: {}",
                                   expected.source, fault)}};
  return {.compared = 1,
          .notes = {{Kind::remark, "unreadable here, but the same byte for byte"}},
          .numbers = 1};
}

}  // namespace

void require_sensible(const Tolerance& tolerance) {
  for (const auto& relative : {tolerance.relative, tolerance.peak, tolerance.l2}) {
    if (relative > 1)
      throw Error("the relative tolerance {:g} is above 1, which is 100%; is a minus sign missing?",
                  *relative);
  }
}

void compare_into(const Dataset& expected, const Dataset& actual, Findings& findings) {
  const bool are_folders = expected.is_folder && actual.is_folder;
  for (const auto& [one, other] : {std::tie(expected, actual), std::tie(actual, expected)}) {
    if (!are_folders && other.is_folder && !other.holds_fields())
      throw Error("{} is no folder, and a folder is only compared with another", one.source);
    for (const std::string& note : one.notes) findings.add(Kind::left_out, note);
  }
  if (!are_folders && expected.holds_fields() != actual.holds_fields())
    throw Error("{}: it is no {} file, as {} is",
                (expected.holds_fields() ? actual : expected).source, fields::format_names,
                (expected.holds_fields() ? expected : actual).source);
  const auto part = are_folders               ? compare_folders
                    : expected.holds_fields() ? compare_fields
                                              : compare_blocks;
  part(expected, actual, findings);
  if (part == compare_blocks && findings.options.same_lines && !findings.is_published())
    compare_lines(expected, actual, findings);
}

Comparison compare(const Dataset& expected, const Dataset& actual, const CompareOptions& options,
                   const Observer& observer) {
  require_sensible(options.tolerances.overall);
  for (const auto& [name, tolerance] : options.tolerances.columns) require_sensible(tolerance);
  for (const Dataset* side : {&expected, &actual}) {
    if (!options.is_one_of_many && side->text && trim(side->text->view()).empty())
      throw Error("{}: the file is empty, so 0 cells", side->source);
  }
  if (expected.is_opaque() || actual.is_opaque()) return by_bytes(expected, actual);
  const std::optional<Dataset> plot = plot_named_like(expected, actual, options);
  Selection selection(plot ? options_for_plot(plot->tables[0], options) : options);
  Findings findings(selection, observer);
  compare_into(plot ? *plot : expected, actual, findings);
  Comparison comparison = std::move(findings).finish();
  comparison.shared_names = selection.shared_names();
  const bool is_whole = comparison.problems.empty() && comparison.errors.empty();
  if (is_whole || (!expected.is_folder && (expected.text || selection.has_seen_any())))
    selection.require_all_used(expected.fault.empty() ? actual : expected);
  require_it_could_fail(options.tolerances.overall, comparison);
  return comparison;
}

Comparison compare(DataFile expected, DataFile actual, const CompareOptions& options,
                   const Observer& observer, bool may_map) {
  const ReadOptions how{options.format, options.as_text, may_map};
  const std::string picked = actual.choice;
  std::array<Dataset, 2> sides;
  side_by_side([&](std::size_t side) {
    sides.at(side) =
        side == 0 ? std::move(expected).read(how, picked) : std::move(actual).read(how);
  });
  return compare(sides[0], sides[1], options, observer);
}

Comparison compare(const Table& expected, const Table& actual, const CompareOptions& options) {
  return compare(Dataset::of_table(expected), Dataset::of_table(actual), options);
}

}  // namespace reprove
