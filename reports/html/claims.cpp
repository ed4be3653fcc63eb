// Claims, each with its verdict first, so that no statement is read without it.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/html/typeset.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {
namespace {

/// The tolerance of most measures is said once, and any other with its measure's name.
std::string tolerances_of(const Measures& measures) {
  Strings described;
  for (const Measure& measure : measures) described.push_back(measure.tolerance.describe());
  const std::string usual = std::ranges::max(
      described, {}, [&](const std::string& one) { return std::ranges::count(described, one); });
  Strings parts{usual};
  for (std::size_t i = 0; i < measures.size(); ++i) {
    if (described[i] != usual)
      parts.push_back(fmt::format("for {}: {}", measures[i].name, described[i]));
  }
  return "Baseline tolerance: " + join(parts, "; ") + ".";
}

Row verdict_entry(const ClaimResult& claim) {
  constexpr std::array symbols{"✓", "≠", "?", "○"};
  std::string html = element(
      "b",
      fmt::format("{} {}", symbols.at(static_cast<std::size_t>(claim.paper)), claim.verdict()));
  if (claim.origin.basis == Basis::ours) html += element("small", "our own check");
  if (!claim.failures.empty()) html += element("small", "✗ fails the gate");
  if (claim.baseline != BaselineVerdict::not_run &&
      (claim.baseline != BaselineVerdict::same || claim.failures.empty()))
    html += element("small", fmt::format("baseline {}", name(claim.baseline)));
  if (!claim.failures.empty()) return td(html, "bad");
  if (claim.paper == ClaimVerdict::not_run) return td(html, "idle");
  return td(html, claim.paper == ClaimVerdict::holds ? "" : "warn");
}

Row claim_row(const ClaimResult& claim, const std::string& claim_html,
              const std::string& below_measures_html) {
  std::string measures;
  for (const Measure& measure : claim.measures)
    measures +=
        element("li", typeset(measure.name) + ": " + element("b", typeset(measure.shown())));
  std::string criterion = typeset(claim.criterion);
  if (const std::string why = account(claim); !why.empty())
    criterion += element("small", typeset(why));
  return verdict_entry(claim) + td(claim_html) + td(criterion) +
         td(measures.empty() ? "" : element("ul", measures) + below_measures_html);
}

std::string table_of_claims(const std::string& whose, const Rows& rows) {
  return table({"Verdict", whose, "Holds if", "Measured"}, rows, "claims");
}

}  // namespace

std::string anchor_of(const SuiteResult& suite, const ClaimResult& claim) {
  return claim_anchor(suite.id, &claim - suite.claims.data());
}

std::string claims_table(const SuiteResult& suite) {
  Rows rows;
  for (const ClaimResult& claim : suite.claims) {
    const bool has_tolerances =
        claim.baseline != BaselineVerdict::not_run && !claim.measures.empty();
    rows.push_back(
        claim_row(claim,
                  typeset(statement_of(claim)) +
                      element("small", escape_xml(claim.origin.place + "; " + claim.id)),
                  has_tolerances ? element("small", typeset(tolerances_of(claim.measures))) : ""));
    rows.back().id = anchor_of(suite, claim);
  }
  return table_of_claims("Claim", rows);
}

std::string doubted_claims_tables(const Results& results) {
  Rows claims;
  Rows own_checks;
  for (const auto& [test, suite, claim] : doubted_claims(results)) {
    (claim->origin.basis == Basis::ours ? own_checks : claims)
        .push_back(
            claim_row(*claim,
                      link_to_anchor(anchor_of(*suite, *claim), typeset(statement_of(*claim))) +
                          element("small", typeset(claim->origin.place)) +
                          command_to_copy(command_for(results, *test)),
                      ""));
  }
  return table_of_claims("Claim", claims) + table_of_claims("Our own check", own_checks);
}

}  // namespace reprove::reports::html
