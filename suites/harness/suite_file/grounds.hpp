// What the findings about published tables rest on, so that a later run can tell if they still
// stand.
#pragma once

#include <map>
#include <string>

#include "reprove/harness/check/suite.hpp"

namespace reprove {

struct Grounds {
  std::string setting;                 ///< a hash of reprove's build, and of the variables set
  std::map<Path, std::string> stamps;  ///< of suite files, papers, baselines, programs and inputs

  [[nodiscard]] bool files_are_untouched() const;
};

/// To be taken before the runs start.
Grounds grounds_of(const Plan& plan, const Strings& assignments);

}  // namespace reprove
