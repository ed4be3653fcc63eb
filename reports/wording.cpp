#include "reprove/reports/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/calibrate/calibrate.hpp"

namespace reprove::reports {
namespace {

void add_count(Strings& parts, std::size_t count, std::string_view what) {
  if (count > 0) parts.push_back(fmt::format("{} {}", count, what));
}

std::string published_verdict(const Tally& t) {
  Strings parts{fmt::format("{} of {} reproduced", t.reproduced, counted(t.published, "cell"))};
  const std::size_t unexpected = t.differ - t.differ_as_declared;
  if (t.differ_as_declared > 0) parts.push_back(counted(t.differ_as_declared, "known difference"));
  if (unexpected > 0) parts.push_back(counted(unexpected, "unexpected difference"));
  add_count(parts, t.published_not_run, "not run");
  return join(parts);
}

std::string unpublished_verdict(const Tally& t) {
  Strings parts{
      fmt::format("{} of {} computed", t.unpublished_computed,
                  counted(t.cells - t.published, t.published > 0 ? "unpublished cell" : "cell"))};
  add_count(parts, t.blown_up_as_declared, "blown up as declared");
  add_count(parts, t.not_run - t.published_not_run, "not run");
  return join(parts);
}

std::string claims_verdict(const ClaimTally& t, Basis basis) {
  const bool are_ours = basis == Basis::ours;
  Strings parts{
      fmt::format("{} of {} {}", t.hold,
                  are_ours ? counted(t.all, "check") + " of our own" : counted(t.all, "claim"),
                  t.all == 1 ? "holds" : "hold")};
  add_count(parts, t.fail, !are_ours ? "refuted" : t.fail == 1 ? "does not" : "do not");
  add_count(parts, t.fail_under_assumptions, in_words(ClaimVerdict::refuted, Basis::assumption));
  add_count(parts, t.inconclusive, "inconclusive");
  add_count(parts, t.not_run, "not run");
  return join(parts);
}

std::string spread_of(const Proposal& proposal) {
  const Tolerance& spread = proposal.spread;
  if (spread.absolute) return fmt::format("{:.2g} absolute", *spread.absolute);
  if (spread.relative) return fmt::format("{:.2g} relative", *spread.relative);
  return proposal.tolerance.absolute == 0.0 ? "none: exact" : "below the last digit";
}

std::string change_caught(const Proposal& proposal) {
  const auto& absolute = proposal.tolerance.absolute;
  const auto& relative = proposal.tolerance.relative;
  if (absolute && relative)
    return fmt::format("{} times a value, if that is over {}", *relative, *absolute);
  if (relative) return fmt::format("{} times a value", *relative);
  if (absolute == 0.0) return "any that is printed";
  if (proposal.largest_value == 0) return fmt::format("{}", *absolute);
  return fmt::format("{}, which is {:.2g} times the {}value", *absolute,
                     *absolute / proposal.largest_value, proposal.is_fragile ? "" : "largest ");
}

}  // namespace

std::string status(const SuiteResult& suite) {
  constexpr std::array words{"ok", "FAILED", "ERROR", "skipped", "xfail"};
  return words.at(static_cast<std::size_t>(suite.status()));
}

std::string verdict(const Tally& tally, bool has_passed) {
  Strings parts;
  if (tally.published > 0) parts.push_back(published_verdict(tally));
  if (tally.cells > tally.published) parts.push_back(unpublished_verdict(tally));
  if (tally.claims.all > 0) parts.push_back(claims_verdict(tally.claims, Basis::paper));
  if (tally.own_checks.all > 0) parts.push_back(claims_verdict(tally.own_checks, Basis::ours));
  if (tally.fields.all > 0)
    parts.push_back(fmt::format("{} of {} within tolerance", tally.fields.match,
                                counted(tally.fields.all, "compared field")));
  if (tally.values.all > 0)
    parts.push_back(
        fmt::format("{} of {} within tolerance", tally.values.match,
                    counted(tally.values.all, tally.cells > 0 ? "other value" : "compared value")));
  if (tally.statistics.all > 0)
    parts.push_back(fmt::format("{} of {} as in the baseline", tally.statistics.match,
                                counted(tally.statistics.all, "statistic")));
  Strings baseline;
  add_count(baseline, tally.baseline_changed, "changed");
  add_count(baseline, tally.baseline_missing, "missing");
  if (tally.baseline_missing > 0 && tally.baseline_changed + tally.baseline_same == 0) {
    parts.emplace_back("no baseline");
  } else if (!baseline.empty()) {
    parts.push_back("baseline: " + join(baseline));
  } else if (tally.baseline_same > 0 && has_passed) {
    parts.emplace_back("baseline same");
  }
  if (tally.blind > 0) parts.push_back("no evidence from " + counted(tally.blind, "value"));
  return parts.empty() ? "nothing to judge" : join(parts, "; ");
}

std::string verdict(const Results& results) {
  return verdict(results.tally(), results.exit_status() == 0);
}

std::string verdict(const SuiteResult& suite) {
  if (!suite.skipped.empty()) return "skipped: " + suite.skipped;
  if (suite.fails_as_expected) return "fails as expected: " + suite.test.expected_failure;
  if (suite.ensemble && !suite.ensemble->sharpness.empty())
    return verdict(suite.tally(), suite.passed()) + "; " + suite.ensemble->sharpness;
  if (!suite.calibration) return verdict(suite.tally(), suite.passed());
  const Calibration& calibration = *suite.calibration;
  Strings parts{counted(calibration.proposals.size(), "tolerance") + " proposed"};
  if (!calibration.findings.empty())
    parts.push_back(counted(calibration.findings.size(), "finding"));
  return join(parts);
}

std::string outcome(const Results& results) {
  if (results.is_calibration()) {
    constexpr std::array outcomes{"Calibrated", "No tolerance will do",
                                  "The calibration is incomplete"};
    return outcomes.at(results.exit_status());
  }
  const auto has_diagnosis = [](const SuiteResult& suite) { return suite.diagnosis.has_value(); };
  if (results.is_explanation() && std::ranges::none_of(results.suites, has_diagnosis)) {
    return results.exit_status() == 0 ? "Every cell tried is accounted for"
                                      : counted(problems(results).size(), "cell") + " unexplained";
  }
  if (results.exit_status() == 0) return "All as expected";
  if (results.skips_all()) return "Nothing was checked";
  if (results.counts_tests)
    return results.exit_status() == 1 ? "The check failed" : "The check is incomplete";
  return fmt::format("{}: {}",
                     results.exit_status() == 1 ? "The check failed" : "The check is incomplete",
                     counted(problems(results).size(), "problem"));
}

std::string setting(const Results& results) {
  const Settings& settings = results.settings;
  if (!results.has_built_in_suites())
    return counted(results.suites.size(), results.counts_tests ? "test" : "table");
  return fmt::format("{} tier, {} reading, {} kernels", name(settings.tier), name(settings.reading),
                     settings.plain_kernels ? "plain" : "tuned");
}

std::string stored_solutions(const Results& results) {
  const auto& stored = results.stored;
  if (stored.empty()) return "";
  const std::string solutions = counted(stored.size(), "fine reference solution");
  if (stored[0].was_read) {
    return fmt::format(
        "Read {} from stored files instead of recomputing; the full tier recomputes "
        "and checks them.",
        solutions);
  }
  const auto agree = std::ranges::count(stored, BaselineVerdict::same, &StoredResult::verdict);
  return fmt::format("Recomputed {}; {} of {} agree with their stored files.", solutions, agree,
                     stored.size());
}

std::string search_summary(const Explanation& e) {
  return fmt::format("Searched {} on {} of {}, cheapest first, {} {} s.",
                     counted(e.combinations, "combination"), e.rows_tried, counted(e.rows, "row"),
                     e.budget_ran_out ? "until it had spent its budget of" : "within a budget of",
                     e.budget);
}

std::string best_fit(const ColumnExplanation& column) {
  using Role = ConventionFinding::Role;
  if (column.tried == 0) return "no published values";
  if (!column.is_explained()) return "nothing fits";
  Strings parts;
  if (!column.holds_column.empty()) parts.push_back("computed as column " + column.holds_column);
  if (column.truncated) parts.emplace_back("truncated");
  if (column.factor) parts.push_back("times " + column.factor_name);
  for (const Role role : {Role::needed, Role::undetermined, Role::confirmed}) {
    Strings findings;
    for (const ConventionFinding& finding : column.conventions) {
      if (finding.role == role)
        findings.push_back(finding.name + " = " + join(finding.options, " or "));
    }
    const char* verb = role == Role::needed ? "needs " : "keeps ";
    if (!findings.empty())
      parts.push_back((role == Role::undetermined ? "cannot tell " : verb) + join(findings));
  }
  return parts.empty() ? "no convention has an effect" : join(parts, "; ");
}

std::vector<Strings> proposal_rows(const Calibration& calibration) {
  if (calibration.proposals.empty()) return {};
  std::vector<Strings> rows{{"Of", "Spread", "Tolerance", "Smallest change caught"}};
  for (const Proposal& proposal : calibration.proposals)
    rows.push_back(
        {proposal.name() + (proposal.is_fragile ? " (fragile)" : ""), spread_of(proposal),
         as_toml(proposal.tolerance) + (proposal.envelope.empty() ? "" : ", then an envelope"),
         change_caught(proposal)});
  return rows;
}

std::string calibration_method(const Calibration& calibration) {
  return fmt::format(
      "The spread is from the first run to: {}. Each tolerance has a margin of {} over it, and "
      "allows a unit in the last printed place.",
      join(calibration.runs), calibration.margin);
}

std::vector<Problem> located_problems(const Results& results) {
  std::vector<Problem> all;
  for (const StoredResult& stored : results.stored) {
    if (!stored.failure.empty()) all.push_back({nullptr, {stored.failure}});
  }
  for (const SuiteResult& suite : results.suites) {
    for (const std::string& error : suite.errors) all.push_back({&suite, {error}});
  }
  for (const SuiteResult& suite : results.suites) {
    if (suite.fails_as_expected) continue;
    for (Failure& failure : suite.graded_failures()) all.push_back({&suite, std::move(failure)});
  }
  return all;
}

Strings problems(const Results& results) {
  Strings all;
  for (const auto& [test, failure] : located_problems(results))
    all.push_back(test != nullptr ? test->id + ": " + failure.text : failure.text);
  return all;
}

Strings advice(const Results& results) {
  Strings all;
  if (!results.advice.empty()) all.push_back(results.advice);
  for (const SuiteResult& suite : results.suites) {
    for (const SuiteResult* part : suite.with_parts()) {
      if (!part->advice.empty() && !suite.fails_as_expected)
        all.push_back(part->id + ": " + part->advice);
    }
  }
  return all;
}

std::vector<Difference> differences(const Results& results) {
  std::vector<Difference> all;
  for (const SuiteResult* suite : results.with_parts()) {
    for (std::size_t i = 0; suite->table && i < suite->table->cells.size(); ++i) {
      const CellResult& cell = suite->table->cells[i];
      if (cell.paper == PaperVerdict::differs)
        all.push_back({suite, suite->table->shape.cell_name(i), &cell});
    }
  }
  return all;
}

std::string account(const ClaimResult& claim) {
  const Strings& choices = claim.origin.rests_on;
  return std::string(
      trim(claim.remark + (choices.empty() ? "" : " It rests on: " + join(choices) + ".")));
}

std::string statement_of(const ClaimResult& claim) {
  return claim.paper == ClaimVerdict::holds ? claim.statement : '"' + claim.statement + '"';
}

std::string command_for(const Results& results, const SuiteResult& test) {
  const Settings& settings = results.settings;
  Strings words{"reprove", test.calibration ? "calibrate" : test.explanation ? "explain" : "check"};
  const auto add = [&](const Strings& more) {
    words.insert(words.end(), more.begin(), more.end());
  };
  if (test.file) {
    add({test.file->string(), "--table", test.test.name});
    add(settings.file_options);
    return shell_words(words);
  }
  add({test.id});
  if (settings.tier != Settings().tier) add({"--tier", std::string(name(settings.tier))});
  if (settings.reading != Settings().reading && !test.explanation)
    add({"--reading", std::string(name(settings.reading))});
  if (settings.plain_kernels) add({"--kernel", "plain"});
  add(settings.built_in_options);
  return shell_words(words);
}

std::vector<DoubtedClaim> doubted_claims(const Results& results) {
  std::vector<DoubtedClaim> all;
  for (const SuiteResult& test : results.suites) {
    for (const SuiteResult* suite : test.with_parts()) {
      for (const ClaimResult& claim : suite->claims) {
        const bool is_doubted =
            claim.paper == ClaimVerdict::refuted || claim.paper == ClaimVerdict::inconclusive;
        if (is_doubted && !claim.blew_up_as_declared) all.push_back({&test, suite, &claim});
      }
    }
  }
  std::ranges::stable_sort(all, {}, [](const DoubtedClaim& doubted) {
    const Basis basis = doubted.claim->origin.basis;
    return std::tuple(basis == Basis::ours, doubted.claim->paper, basis);
  });
  return all;
}

}  // namespace reprove::reports
