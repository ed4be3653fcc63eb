#include "reprove/harness/explain/conclusions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

namespace reprove::search {
namespace {

using Role = ConventionFinding::Role;

// A familiar constant in the range, or else its shortest decimal.
std::pair<double, std::string> simplest_factor(double low, double high) {
  const double middle = (low + high) / 2;
  const auto decimal = [&](int digits) {
    const std::string text = fmt::format("{:.{}e}", middle, digits - 1);
    const double value = parse_number(text).value_or(Number{}).value;
    return std::pair(value, full_precision(value));
  };
  using namespace std::numbers;
  std::vector<std::pair<double, std::string>> familiar{decimal(1), decimal(2)};
  for (const auto& [value, name] :
       std::vector<std::pair<double, std::string>>{{sqrt2, "sqrt(2)"},
                                                   {sqrt3, "sqrt(3)"},
                                                   {3, "3"},
                                                   {pi, "pi"},
                                                   {2 * pi, "(2 pi)"},
                                                   {std::sqrt(pi), "sqrt(pi)"},
                                                   {std::sqrt(2 * pi), "sqrt(2 pi)"}}) {
    familiar.emplace_back(value, name);
    familiar.emplace_back(1 / value, "1/" + name);
  }
  for (int digits = 3; digits <= 17; ++digits) familiar.push_back(decimal(digits));
  const auto found = std::ranges::find_if(
      familiar, [&](const auto& f) { return low <= f.first && f.first <= high; });
  return found == familiar.end() ? familiar.back() : *found;
}

// Whether changing only this convention changes any value that both candidates have.
bool has_effect(const Evidence& evidence, std::size_t column, std::size_t convention) {
  std::map<Choices, const Candidate*> first_of_kind;
  for (std::size_t i = 0; i < evidence.combinations.size(); ++i) {
    Choices others = evidence.combinations[i];
    others[convention] = 0;
    const Candidate& candidate = evidence.candidate(column, i);
    const auto& reference = first_of_kind.emplace(others, &candidate).first->second->values;
    for (const auto& [row, value] : candidate.values) {
      const auto other = reference.find(row);
      if (other != reference.end() && other->second != value &&
          !(std::isnan(value) && std::isnan(other->second)))
        return true;
    }
  }
  return false;
}

std::string describe(const std::vector<Convention>& conventions, const Choices& choices,
                     const std::vector<bool>& shown) {
  Strings parts;
  for (std::size_t i = 0; i < conventions.size(); ++i) {
    if (shown[i]) parts.push_back(conventions[i].name + " = " + conventions[i].options[choices[i]]);
  }
  return parts.empty() ? "as declared" : join(parts);
}

ColumnExplanation explain_column(const Evidence& evidence, std::size_t column,
                                 std::vector<Fit> best) {
  const auto& conventions = evidence.spec.conventions;
  const Fit first = best[0];
  const std::size_t source = first.candidate->column;
  std::erase_if(best, [&](const Fit& fit) { return fit.candidate->column != source; });
  ColumnExplanation result{
      .column = evidence.spec.shape.columns[column],
      .tried = evidence.cells_tried(column),
      .at_start = evidence.fit(evidence.candidate(column, 0), column, Fit::Kind::plain).rows.size(),
      .at_best = first.rows.size(),
      .holds_column = source == column ? "" : evidence.spec.shape.columns[source],
      .truncated = first.kind == Fit::Kind::truncated};
  if (first.kind == Fit::Kind::factor)
    std::tie(result.factor, result.factor_name) =
        simplest_factor(first.lowest_factor, first.highest_factor);
  if (!result.is_explained()) {
    const Candidate& closest = evidence.closest(column);
    std::vector<bool> matters;
    for (std::size_t i = 0; i < conventions.size(); ++i)
      matters.push_back(has_effect(evidence, column, i));
    result.closest = describe(conventions, evidence.combinations[closest.combination], matters);
    result.closest_miss = typical(evidence.misses(closest));
    return result;
  }

  std::vector<bool> varies;
  for (std::size_t i = 0; i < conventions.size(); ++i) {
    std::set<std::size_t> options;
    for (const Fit& fit : best)
      options.insert(evidence.combinations[fit.candidate->combination][i]);
    ConventionFinding finding{conventions[i].name,
                              options.size() == 1 ? Role::confirmed : Role::undetermined};
    if (!options.contains(0)) finding.role = Role::needed;
    if (!has_effect(evidence, source, i)) finding.role = Role::no_effect;
    for (const std::size_t option : options)
      finding.options.push_back(conventions[i].options[option]);
    varies.push_back(finding.role != Role::no_effect && options.size() > 1);
    result.conventions.push_back(std::move(finding));
  }
  for (const Fit& fit : best) {
    const std::string text =
        describe(conventions, evidence.combinations[fit.candidate->combination], varies);
    if (std::ranges::count(result.equal_fits, text) == 0) result.equal_fits.push_back(text);
  }
  if (result.equal_fits.size() == 1) result.equal_fits.clear();
  return result;
}

std::vector<RankedCombination> rank(const Evidence& evidence) {
  const std::size_t columns = evidence.spec.shape.columns.size();
  std::vector<bool> matters(evidence.spec.conventions.size());
  for (std::size_t i = 0; i < matters.size(); ++i) {
    for (std::size_t column = 0; column < columns && !matters[i]; ++column)
      matters[i] = has_effect(evidence, column, i);
  }
  std::vector<RankedCombination> ranking;
  std::set<std::string> seen;
  for (std::size_t i = 0; i < evidence.combinations.size(); ++i) {
    RankedCombination entry{describe(evidence.spec.conventions, evidence.combinations[i], matters)};
    if (!seen.insert(entry.choices).second) continue;
    std::vector<double> misses;
    for (std::size_t column = 0; column < columns; ++column) {
      const Candidate& candidate = evidence.candidate(column, i);
      entry.reproduced += evidence.fit(candidate, column, Fit::Kind::plain).rows.size();
      std::ranges::copy(evidence.misses(candidate), std::back_inserter(misses));
    }
    entry.tried = misses.size();
    entry.miss = typical(misses);
    ranking.push_back(std::move(entry));
  }
  // A cell or two may fit by chance, and then count for less than coming close to all.
  const auto best = std::ranges::max(ranking, {}, &RankedCombination::reproduced);
  const bool something_fits = 2 * best.reproduced > best.tried;
  std::ranges::stable_sort(ranking, std::greater(), [&](const RankedCombination& entry) {
    return something_fits ? static_cast<double>(entry.reproduced) : -entry.miss;
  });
  return ranking;
}

// Sentences with a place for their columns, each kept once, in order of first appearance.
class Sentences {
 public:
  void add(const std::string& before, const std::string& after, const std::string& column) {
    const auto same = std::ranges::find_if(
        entries_, [&](const Entry& e) { return e.before == before && e.after == after; });
    (same == entries_.end() ? entries_.emplace_back(Entry{before, after}) : *same)
        .columns.push_back(column);
  }

  void append_to(Strings& sentences) const {
    for (const Entry& e : entries_) {
      sentences.push_back(fmt::format("{} column{} {}{}.", e.before,
                                      e.columns.size() == 1 ? "" : "s", join(e.columns), e.after));
    }
  }

 private:
  struct Entry {
    std::string before;
    std::string after;
    Strings columns;
  };
  std::vector<Entry> entries_;
};

Strings sentences_for(const std::vector<ColumnExplanation>& columns) {
  Strings swaps;
  Sentences findings;
  Sentences rest;
  for (const ColumnExplanation& c : columns) {
    if (c.tried == 0) continue;
    if (!c.is_explained()) {
      rest.add("No candidate explains", "", c.column);
      if (std::isfinite(c.closest_miss))
        rest.add("The closest to",
                 fmt::format(" is {}, typically {}", c.closest, describe_miss(c.closest_miss)),
                 c.column);
      continue;
    }
    for (const ConventionFinding& convention : c.conventions) {
      if (convention.role != Role::needed) continue;
      findings.add(
          fmt::format("{} = {} is needed for", convention.name, join(convention.options, " or ")),
          "", c.column);
    }
    const auto other = std::ranges::find(columns, c.holds_column, &ColumnExplanation::column);
    if (!c.holds_column.empty() && other->holds_column != c.column) {
      swaps.push_back(fmt::format("Column {} seems to hold the values of column {}.", c.column,
                                  c.holds_column));
    } else if (!c.holds_column.empty() && &c < &*other) {
      swaps.push_back(fmt::format("swapped-columns: {} and {} seem to hold each other's values.",
                                  c.column, c.holds_column));
    }
    if (c.truncated)
      findings.add("The published values seem truncated, not rounded, in", "", c.column);
    if (c.factor)
      findings.add(
          fmt::format("A constant factor fits: published = {} × computed in", c.factor_name), "",
          c.column);
    if (!c.equal_fits.empty())
      rest.add("Several combinations fit equally in",
               ": " + one_line(join(c.equal_fits, "; "), 300), c.column);
    if (c.at_start == c.tried) rest.add("Nothing needs changing in", "", c.column);
    if (c.at_best < c.tried) rest.add("Some cells stay unexplained in", "", c.column);
  }
  Strings all;
  findings.append_to(all);
  all.insert(all.end(), swaps.begin(), swaps.end());
  rest.append_to(all);
  return all;
}

}  // namespace

Strings changes(const std::vector<Convention>& conventions, const Choices& choices) {
  Strings names;
  for (std::size_t i = 0; i < conventions.size(); ++i) {
    const std::string& option = conventions[i].options[choices[i]];
    if (choices[i] != 0)
      names.push_back(conventions[i].name + (option == "on" ? "" : " = " + option));
  }
  return names;
}

Explanation conclude(const Evidence& evidence, const std::vector<std::vector<Fit>>& best) {
  Explanation explanation{.ranking = rank(evidence)};
  for (std::size_t column = 0; column < best.size(); ++column)
    explanation.columns.push_back(explain_column(evidence, column, best[column]));
  explanation.conclusions = sentences_for(explanation.columns);
  return explanation;
}

}  // namespace reprove::search

std::string reprove::describe_miss(double miss) {
  if (!std::isfinite(miss)) return "without values";
  if (miss > 1.5) return "far off";  // perhaps of the other sign, or zero, and so by no factor
  return miss < 0.5 ? fmt::format("off by {:.2g}%", 100 * miss)
                    : fmt::format("off by a factor of {:.3g}", 1 + miss);
}
