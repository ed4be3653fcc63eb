#include "reprove/harness/check/notes.hpp"

namespace reprove {
namespace {

std::optional<std::string> note_on_own_tolerances(const TableSpec& spec, const TableResult& table) {
  // One entry of a suite file can cover any number of rows, so cells are named in groups.
  struct Group {
    std::size_t first;
    std::string tolerance;
    std::size_t others = 0;
  };
  constexpr std::size_t most_groups = 10;
  const std::size_t width = spec.shape.columns.size();
  std::vector<Group> groups;
  std::size_t unnamed = 0;
  for (std::size_t i = 0; i < spec.cells.size(); ++i) {
    const std::optional<Tolerance>& own = spec.cells[i].baseline_tolerance;
    if (!own || !table.cells[i].computed || !table.cells[i].baseline_value) continue;
    const std::string tolerance = own->describe();
    const auto group = std::ranges::find_if(groups, [&](const Group& other) {
      return other.first % width == i % width && other.tolerance == tolerance;
    });
    if (group != groups.end()) {
      ++group->others;
    } else if (groups.size() < most_groups) {
      groups.push_back({i, tolerance});
    } else {
      ++unnamed;
    }
  }
  if (groups.empty()) return std::nullopt;
  Strings parts;
  for (const auto& [first, tolerance, others] : groups) {
    parts.push_back(fmt::format(
        "{}{} ({})", spec.shape.cell_name(first),
        others > 0 ? fmt::format(", and {} more in that column", others) : "", tolerance));
  }
  if (unnamed > 0) parts.push_back("and " + counted(unnamed, "other cell"));
  return "With a tolerance of their own: " + join(parts, "; ") + ".";
}

void name_what_has_no_value(SuiteResult& result) {
  Strings names;
  for (std::size_t i = 0; result.table && i < result.table->cells.size(); ++i) {
    if (result.table->cells[i].blew_up_as_declared())
      names.push_back(result.table->shape.cell_name(i));
  }
  for (const ClaimResult& claim : result.claims) {
    if (claim.blew_up_as_declared) names.push_back(claim.id);
  }
  if (!names.empty())
    result.notes.push_back(
        "Runs blow up, as declared, and leave no value for: " + join(names, "; ") + ".");
}

void name_what_has_no_baseline(const Suite& suite, bool has_baseline, SuiteResult& result) {
  Strings unrecorded;
  for (std::size_t i = 0; result.table && i < suite.table->cells.size(); ++i) {
    if (suite.table->cells[i].is_unrecorded &&
        result.table->cells[i].baseline == BaselineVerdict::missing)
      unrecorded.push_back(result.table->shape.cell_name(i));
  }
  for (std::size_t i = 0; i < result.claims.size(); ++i) {
    if (suite.claims[i].is_unrecorded && result.claims[i].baseline == BaselineVerdict::missing)
      unrecorded.push_back(result.claims[i].id);
  }
  if (!unrecorded.empty())
    result.notes.push_back("No baseline has been recorded yet for: " + join(unrecorded, "; ") +
                           ".");

  const bool is_all_declared =
      !unrecorded.empty() && unrecorded.size() == result.tally().baseline_missing;
  if (suite.baseline && !has_baseline && result.errors.empty() && !suite.baseline_is_optional &&
      !is_all_declared) {
    result.lacks_baseline = true;
    result.other_failures.push_back(fmt::format(
        "the baseline {} is missing; `reprove accept` makes it", suite.baseline->string()));
  }
}

}  // namespace

void add_notes(const Suite& suite, bool has_baseline, SuiteResult& result) {
  if (auto note = result.table ? note_on_own_tolerances(*suite.table, *result.table) : std::nullopt)
    result.notes.push_back(std::move(*note));
  name_what_has_no_value(result);
  name_what_has_no_baseline(suite, has_baseline, result);
}

}  // namespace reprove
