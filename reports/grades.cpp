#include "reprove/reports/grades.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reprove::reports {

std::vector<Strings> grade_rows(const Results& results) {
  std::vector<Strings> rows{{"Tolerance over noise", "Test"}};
  for (const Grade& grade : results.grades) {
    if (grade.looseness && !grade.catches_nothing)
      rows.push_back({fmt::format("{:.3g}", *grade.looseness), one_line(grade.test, 200)});
  }
  return rows.size() > 1 ? rows : std::vector<Strings>{};
}

Strings blunt_tests(const Results& results) {
  Strings all;
  for (const Grade& grade : results.grades) {
    if (grade.catches_nothing)
      all.push_back(grade.test + (grade.looseness ? ": it would pass if all its results were zero"
                                                  : ": it judges no number"));
  }
  return all;
}

std::string grades_in_brief(const Results& results) {
  const auto count = [&](const auto& holds) {
    return std::ranges::count_if(results.grades, holds);
  };
  if (results.grades.empty()) return "";
  return fmt::format(
      "Graded {}: {} over 100 times looser than the noise, {} tighter than it, and {} that can "
      "catch nothing.",
      counted(results.grades.size(), "test"),
      count([](const Grade& one) { return one.looseness > 100; }),
      count([](const Grade& one) { return one.looseness && one.looseness < 1; }),
      count(&Grade::catches_nothing));
}

}  // namespace reprove::reports
