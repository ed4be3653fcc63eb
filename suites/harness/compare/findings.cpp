#include "reprove/harness/compare/findings.hpp"

#include <algorithm>

#include "reprove/harness/compare/difference.hpp"

namespace reprove {

void Findings::add(Kind kind, std::string text, Remedy remedy) {
  constexpr std::size_t most_notes = 100;
  Finding finding{kind, std::move(text), std::move(remedy)};
  if (said_.contains(finding.text)) return;
  if (++counts_[kind] > (finding.fails() ? std::max<std::size_t>(options.worst, 1) : most_notes)) {
    unlisted_ += finding.fails() ? 1 : 0;
    return;
  }
  said_.insert(finding.text);
  (finding.fails() ? result.problems : result.notes).push_back(std::move(finding));
}

void Findings::list(Kind kind, const std::string& heading, const std::string& name) {
  lists_[{kind, heading}].insert(name);
}

ColumnComparison& Findings::column(const std::string& name) {
  const auto [entry, is_new] = columns_.try_emplace(name, result.columns.size());
  if (is_new) result.columns.push_back({name});
  return result.columns[entry->second];
}

void Findings::add_file(const std::string& name, const Comparison& comparison) {
  for (ColumnComparison own : comparison.columns) {
    own.name = name + ": " + own.name;
    result.columns.push_back(std::move(own));
  }
  for (const Mismatch& mismatch : comparison.worst)
    keep_among_worst(mismatch, options.worst, result.worst);
  for (const auto& found : {comparison.problems, comparison.notes}) {
    for (const Finding& one : found) add(one.kind, name + ": " + one.text, one.remedy);
  }
  for (const auto lines : {&Comparison::warnings, &Comparison::errors}) {
    for (const std::string& line : comparison.*lines) (result.*lines).push_back(name + ": " + line);
  }
}

Comparison Findings::finish(bool needs_numbers) && {
  for (const ColumnComparison& column : result.columns) {
    const std::size_t finite = column.compared - column.texts - column.not_finite;
    result.compared += column.compared;
    result.failed += column.failed;
    result.numbers += column.is_result ? finite : 0;
    if (column.is_result && finite == 0 && column.not_finite > 0 && needs_numbers)
      add(Kind::not_finite, fmt::format("'{}' has no finite value", one_line(column.name)),
          {Remedy::Option::ignore, column.name});
  }
  for (const auto& [heading, names] : lists_)
    add(heading.first, heading.second + ": " + one_line(join({names.begin(), names.end()}), 2000));
  if (unlisted_ > 0)
    result.problems.push_back({Kind::differs, "and " + counted(unlisted_, "more such difference")});
  if (needs_numbers && !options.is_one_of_many && result.numbers == 0 && result.problems.empty() &&
      result.errors.empty())
    add(Kind::no_numbers, "there are no numbers to compare");
  return std::move(result);
}

}  // namespace reprove
