// What a baseline's heading records of the run that made it, and how another run differs in that.
#pragma once

#include <map>

#include "reprove/harness/check/suite.hpp"

namespace reprove {

class Makings {
 public:
  explicit Makings(const Results& results) : results_(results) {}

  /// The lines of a heading, for one of the judged parts of that test.
  Strings of(const Suite& part, const PlannedSuite& test);

 private:
  const std::string& hash_of(const Path& file);

  const Results& results_;
  std::map<Path, std::string> hashes_;
};

/// Those of a baseline; none if it has no heading.
Strings recorded_makings(const Path& baseline);

/// A phrase for each input, program or machine that is not the same.
Strings changed_makings(const Strings& recorded, const Strings& present);

/// What the lines that start with "KEY: " say.
Strings entries_in(const Strings& makings, std::string_view key);

/// That of the suite's repository; empty if there was none.
std::string commit_in_makings(const Strings& makings);

}  // namespace reprove
