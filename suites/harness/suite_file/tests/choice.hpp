// Which of the tests are to run.
#pragma once

#include "reprove/harness/check/last_runs.hpp"
#include "reprove/harness/suite_file/tests/instances.hpp"

namespace reprove {

/// A test must meet each of these that is given.
struct TestChoice {
  Strings names;  ///< any of these ids, names or patterns
  Strings tags;   ///< any of these
  Strings without_tags;
  std::optional<LastRuns> failed_in;
};

namespace suite_file {

struct Candidate {
  const Instance* test;
  std::string id;
  std::string id_in_tree;  ///< as a check of the working directory has it
  Path real_file;
  bool is_in_reach = true;  ///< of the folders that were named
};

/// Whether each is chosen. Throws Error for a name or a tag that fits none, or if none is.
std::vector<bool> chosen(const std::vector<Candidate>& candidates, const TestChoice& choice);

}  // namespace suite_file
}  // namespace reprove
