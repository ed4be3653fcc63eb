// What a report's folder remembers of its suites, so that `explain` adds to a check, and does not
// write over the tables that it has not looked at.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/suite_file/grounds.hpp"
#include "reprove/reports/html/referee_page.hpp"

namespace reprove::reports {

struct SuiteFindings {
  enum class Age {
    current,
    kept,      ///< an earlier run's, and nothing that it rests on has been touched since
    outdated,  ///< an earlier run's, of which only the headings are left
    unrelated  ///< an earlier run's, and not about this run's papers, so only its id is left
  };

  std::string id;
  std::string source;  ///< its suite file, or its family
  std::string date;
  std::vector<html::TableAccount> tables;
  Age age = Age::current;
};

struct Findings {
  Grounds grounds;
  std::vector<SuiteFindings> suites;

  [[nodiscard]] bool has_tables() const;
};

Findings findings_of(const Results& results, Grounds grounds);

/// The present findings in their places among the earlier ones. Where the earlier run recomputed
/// more of a table, as at a higher tier, its values are kept beside the present search.
Findings joined(Findings earlier, Findings present);

/// None if the record is absent or damaged.
Findings read_findings(const Path& folder);

/// Throws Error.
void record_findings(const Findings& findings, const Path& folder);

}  // namespace reprove::reports
