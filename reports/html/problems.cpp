#include "reprove/reports/html/problems.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

// Where a run cannot be repeated by hand, or there are many, reprove's own command repeats them.
std::string commands_html(const Results& results, const SuiteResult& test, const Runs& runs) {
  constexpr std::size_t most_in_view = 2;
  std::string html;
  bool are_all_typed = runs.count > 0;
  for (const auto& [name, line] : runs.first) {
    html += line.empty() ? element("small", "Run: " + escape_xml(name)) : command_to_copy(line);
    are_all_typed = are_all_typed && !line.empty();
  }
  const std::string again = command_to_copy(command_for(results, test));
  if (runs.count <= most_in_view) return are_all_typed ? html : html + again;
  const std::string summary =
      runs.count > runs.first.size()
          ? fmt::format("The first {} of its {} runs", runs.first.size(), runs.count)
          : fmt::format("Its {} runs", runs.count);
  return again + element("details", element("summary", summary) + html);
}

/// What a problem is about.
struct Subject {
  std::string name;  ///< empty for the whole test
  std::string anchor;
  const Runs* runs;
  bool is_in_our_words;  ///< and not a program's, which are not typeset
};

Subject subject_of(const SuiteResult& test, const Failure& failure) {
  if (const CellResult* cell = failure.cell) {
    const TableResult& table = failure.part->table.value();
    return {table.shape.cell_name(cell - table.cells.data()), anchor_of(*failure.part, *cell),
            cell->runs.count > 0 ? &cell->runs : &test.runs, cell->error.empty()};
  }
  if (const ClaimResult* claim = failure.claim)
    return {claim->id, anchor_of(*failure.part, *claim), &claim->runs, claim->error.empty()};
  return {"", anchor_of(test.id), &test.runs, !contains(failure.text, "\n")};
}

// What follows the first line is the end of a program's log.
std::string problem_html(const SuiteResult& test, const Failure& failure, bool names_test) {
  const Subject subject = subject_of(test, failure);
  std::string_view rest = failure.text;
  std::string place = names_test ? escape_xml(test.id) : "";
  if (const std::size_t at = rest.find(subject.name + ": "); !subject.name.empty() && at != npos) {
    place += (names_test ? ": " : "") + typeset(rest.substr(0, at + subject.name.size()));
    rest.remove_prefix(at + subject.name.size() + 2);
  }
  const std::string_view first = take_line(rest);
  return (place.empty() ? "" : link_to_anchor(subject.anchor, place) + ": ") +
         (subject.is_in_our_words ? typeset(first) : escape_xml(first)) +
         (rest.empty() ? "" : element("pre", escape_xml(rest)));
}

std::string problem_list(std::string items, std::size_t count, std::size_t most,
                         std::string_view where) {
  if (count > most) items += element("li", fmt::format("{} more are {}.", count - most, where));
  return items.empty() ? "" : element("ul", items, "problems");
}

}  // namespace

std::string first_problems(const Results& results) {
  constexpr std::size_t most = 5;
  const std::vector<Problem> all = located_problems(results);
  std::string items;
  for (std::size_t i = 0; i < std::min(all.size(), most); ++i) {
    const auto& [test, failure] = all[i];
    items += element("li", test != nullptr
                               ? problem_html(*test, failure, true) +
                                     commands_html(results, *test, *subject_of(*test, failure).runs)
                               : typeset(failure.text));
  }
  return problem_list(items, all.size(), most, "listed with their tables");
}

ProblemList problems_of(const Results& results, const SuiteResult& test, std::size_t most) {
  std::vector<Failure> all;
  for (const std::string& error : test.errors) all.push_back({error});
  std::ranges::move(test.graded_failures(), std::back_inserter(all));
  const auto runs_at = [&](std::size_t i) { return subject_of(test, all[i]).runs; };
  const std::size_t shown = std::min(all.size(), most);
  ProblemList list;
  std::string items;
  for (std::size_t i = 0; i < shown; ++i) {
    const Failure& failure = all[i];
    const bool is_cells_first = failure.cell != nullptr && list.cells.insert(failure.cell).second;
    const bool shares_with_next = i + 1 < shown && runs_at(i + 1) == runs_at(i);
    items +=
        element("li",
                problem_html(test, failure, false) +
                    (shares_with_next ? "" : commands_html(results, test, *runs_at(i))),
                "", is_cells_first ? problem_anchor(anchor_of(*failure.part, *failure.cell)) : "");
  }
  list.html = problem_list(items, all.size(), most, "in results.json");
  return list;
}

}  // namespace reprove::reports::html
