// How a tree's tolerances stand to its noise, in words that every format shares.
#pragma once

#include "reprove/harness/check/results/results.hpp"

namespace reprove::reports {

/// A heading, and then a row for each test whose tolerance can be set against a noise.
std::vector<Strings> grade_rows(const Results& results);

/// The tests that would pass whatever their numbers, or if all their results were zero.
Strings blunt_tests(const Results& results);

/// One sentence on all of them; empty if none has a grade.
std::string grades_in_brief(const Results& results);

}  // namespace reprove::reports
