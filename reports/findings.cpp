#include "reprove/reports/findings.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "reprove/harness/base/stamps.hpp"

namespace reprove::reports {
namespace {

using Age = SuiteFindings::Age;

std::set<std::string> subjects_of(const SuiteFindings& suite) {
  std::set<std::string> subjects{suite.source};
  for (const html::TableAccount& table : suite.tables) {
    for (const html::ExaminedPaper& paper : table.papers) subjects.insert(paper.sha256);
  }
  return subjects;
}

// A run that fails now is not covered up by one that once worked.
bool has_more_values(const SuiteFindings& earlier, const SuiteFindings& present) {
  const auto sum = [](const SuiteFindings& suite) {
    Standings all;
    for (const html::TableAccount& table : suite.tables) all += table.standings;
    return all;
  };
  const Standings now = sum(present);
  return earlier.tables.size() == present.tables.size() && now.not_recomputed > 0 &&
         now.run_failed == 0 && sum(earlier).compared() > now.compared();
}

void renew(SuiteFindings& earlier, SuiteFindings present) {
  if (earlier.age != Age::kept || !has_more_values(earlier, present)) {
    earlier = std::move(present);
    return;
  }
  for (std::size_t i = 0; i < earlier.tables.size(); ++i) {
    earlier.tables[i].search_html = present.tables[i].search_html;
    earlier.tables[i].accounted_for = present.tables[i].accounted_for;
  }
}

}  // namespace

bool Findings::has_tables() const {
  return std::ranges::any_of(suites, [](const SuiteFindings& suite) {
    return suite.age != Age::outdated && !suite.tables.empty();
  });
}

Findings findings_of(const Results& results, Grounds grounds) {
  Findings findings{std::move(grounds)};
  for (const SuiteResult& suite : results.suites) {
    SuiteFindings& own = findings.suites.emplace_back(
        SuiteFindings{.id = suite.id,
                      .source = suite.file ? suite.test.real_file.string()
                                           : suite.id.substr(0, suite.id.find('/')),
                      .date = results.provenance.date});
    if (!results.is_calibration()) own.tables = html::table_accounts(results, suite);
  }
  for (const SuiteResult* suite : results.with_parts()) {  // only reading the paper tells of these
    if (const auto& published = suite->published; published && !published->included.empty())
      findings.grounds.stamps[absolute(published->included)] = stamp_of(published->included);
  }
  return findings;
}

Findings joined(Findings earlier, Findings present) {
  const bool still_stand =
      earlier.grounds.setting == present.grounds.setting && earlier.grounds.files_are_untouched();
  std::set<std::string> subjects;
  for (const SuiteFindings& suite : present.suites) subjects.merge(subjects_of(suite));

  std::map<std::pair<std::string, std::string>, std::size_t> places;
  for (SuiteFindings& suite : earlier.suites) {
    places.emplace(std::pair(suite.source, suite.id), places.size());
    // A report on one paper must not speak of another.
    if (std::ranges::none_of(subjects_of(suite),
                             [&](const auto& one) { return subjects.contains(one); }))
      suite.tables.clear();
    suite.age = suite.tables.empty()                        ? Age::unrelated
                : still_stand && suite.age != Age::outdated ? Age::kept
                                                            : Age::outdated;
    for (html::TableAccount& table : suite.tables) {
      if (suite.age == Age::outdated) table = {.heading = table.heading, .papers = table.papers};
    }
  }
  for (SuiteFindings& suite : present.suites) {
    if (const auto place = places.find({suite.source, suite.id}); place != places.end()) {
      renew(earlier.suites[place->second], std::move(suite));
    } else {
      earlier.suites.push_back(std::move(suite));
    }
  }
  if (still_stand) present.grounds.stamps.merge(earlier.grounds.stamps);
  return {std::move(present.grounds), std::move(earlier.suites)};
}

}  // namespace reprove::reports
