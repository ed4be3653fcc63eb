#include "reprove/harness/audit/audit.hpp"

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

using printed::TableVerdict;
using printed::Verdict;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// Rows are parted by semicolons, and cells by &.
std::string tabular(const std::string& rows) {
  return "\\begin{tabular}{c}\n" + replace_all(rows, ";", "\\\\\n") + "\n\\end{tabular}\n";
}

TableVerdict of_text(const std::string& text) {
  return audit_bytes(text, "t").tables.at(0).verdict;
}
TableVerdict of_rows(const std::string& rows) { return of_text(tabular(rows)); }

Strings suspects_in(const TableVerdict& verdict) {
  Strings found;
  for (const printed::Finding& finding : verdict.findings) {
    for (const printed::Suspect& one : finding.suspects)
      found.push_back(one.entry.text + " > " + one.would_fit);
  }
  return found;
}

TEST(Audit, SaysWhichReadingEveryOrderFollows) {
  const std::pair<const char*, const char*> tables[]{
      {"points&error&order; 9&5.16e-2&-; 17&1.29e-2&2.00; 33&3.22e-3&2.00", "1/(N − 1)"},
      {"N&error&order; 7&9.00e-2&; 11&4.00e-2&2.00; 23&1.00e-2&2.00", "1/(N + 1)"},
      {"cells&error&EOC; 100&9.00e-2&; 225&4.00e-2&2.00; 900&1.00e-2&2.00", "1/√N"},
      {"DoFs&error&rate; 1000&9.00e-2&; 3375&4.00e-2&2.00; 27000&1.00e-2&2.00", "1/∛N"},
      {"mesh&error&order; A&4.00e-2&; B&1.00e-2&2.00; C&2.60e-3&1.94", "halved"},
      {"h&error&order; 0.41&1.48e-1&; 0.20&1.76e-2&3.00; 0.10&2.37e-3&3.00", "step h"},
      {"h&error&order; 1/32&2.60e-3&1.94; 1/16&1.00e-2&2.00; 1/8&4.00e-2&", "beside e₁"},
      {"N&error&slope; 10&9.00e-2&; 15&4.00e-2&-2.00; 30&1.10e-2&-1.86", "log(e₂/e₁)"},
      {"N&error&ratio; 8&4.00e-2&; 16&1.00e-2&4.00; 32&2.60e-3&3.85", "ratio e₁/e₂"},
      {"N&error&rate; 32&1.173e-2&; 64&4.223e-3&2.00; 128&1.437e-3&2.00", "ln(N)/N"},
      {"N&drag&order; 8&1.5160&; 16&1.5040&; 32&1.5010&2.00; 64&1.5002&1.91", "(e₁ − e₂)"},
      {"it&residual&rate; 0&1.0e-1&; 1&1.0e-2&; 2&1.0e-4&2.00; 3&2.0e-8&1.85", "log(e₃/e₂)"},
      {"N&error; 8&4.00e-2; 16&1.20e-2; 32&2.50e-3; 64&6.00e-4; order&2.04", "least-squares"},
      {"scheme&N=8&N=16&N=32&order; BE&0.400&0.200&0.110&0.93; CN&0.400&0.100&0.0260&1.97",
       "least-squares"},
      {"&h&h/2&h/4; u&4.00e-2&1.00e-2&2.60e-3; order&-&2.00&1.94", "step h"},
      {"N&0.1&0.01; 8&4.00e-2&8.00e-2; &2.00&1.00; 16&1.00e-2&4.00e-2; &1.94&0.93;"
       "32&2.60e-3&2.10e-2",
       "beside e₁"},
      {"N&p&error&order; 8&1&4.00e-2&; &2&8.00e-3&; 16&1&1.00e-2&2.00; &2&1.00e-3&3.00", "1/N"},
      {"N&\\log_{10} error&order; 8&-1.398&; 16&-2.000&2.00; 32&-2.585&1.94", "base 10"},
      {"N&error&order; 8&4.00-2&; 16&1.00-2&O(h^{2.00}); 32&2.60-3&\\approx 1.94", "1/N"},
      {"M&10&20&40&rate; a&4.00e-2&1.00e-2&2.60e-3&1.97 (2.0); b&8.0e-2&4.1e-2&2.0e-2&1.00 (1.0)",
       "least-squares"},
      {"variable&coarse error&fine error&order; u&4.00e-2&1.00e-2&2.00; v&8.0e-2&4.1e-2&0.96",
       "halved"},
      {"method&N&error 1&time&error 2&time&order; a&50&4.00e-2&1.1&1.00e-2&2.3&2.00;"
       "b&80&8.00e-2&0.2&4.10e-2&0.5&0.96",
       "halved"},
      {"solver&16&32&64&order; a&0.100&0.400&1.700&2.09; b&0.200&1.600&13.10&3.03", "‘a’, ‘b’"},
      {"&error&order&error order&&error order&; u&2.975e-05&-&1.952e-06&3.930&1.241e-07&3.975;"
       "v&1.016e-04&-&6.565e-06&3.952&4.166e-07&3.978; "
       "w&4.807e-03&-&3.046e-04&3.980&1.933e-05&3.978",
       "‘u’, ‘v’, ‘w’"},
      {"N&time&order; 8&1.00&; 16&4.00&2.00; 32&17.00&2.09", "log(e₂/e₁)"},
      {"h&u&order&v&order; 0.1&4.000e-2&&8.000e-2&; 0.05&1.000e-2&2.22&4.000e-2&1.11;"
       "0.025&2.500e-3&1.82&2.000e-2&0.91",
       "another column implies"}};
  for (const auto& [rows, reading] : tables) {
    const TableVerdict verdict = of_rows(rows);
    EXPECT_EQ(verdict.verdict, Verdict::consistent) << rows << ": " << verdict.reason;
    EXPECT_EQ(verdict.following, verdict.orders) << rows;
    EXPECT_THAT(join(verdict.readings), HasSubstr(reading)) << rows;
  }
}

TEST(Audit, NamesTheCellAndTheValueThatWouldFit) {
  const auto with = [](const std::string& from, const std::string& to) {
    return suspects_in(of_rows(replace_all(
        "N&u error&order&v error&order; 8&7.539e-3&&8.10e-2&; 16&1.883e-3&2.001&4.00e-2&1.02;"
        "32&4.708e-4&2.000&1.90e-2&1.07; 64&1.179e-4&1.998&9.40e-3&1.02",
        from, to)));
  };
  EXPECT_THAT(with("N", "N"), IsEmpty());
  EXPECT_THAT(with("1.883e-3", "1.838e-3"), ElementsAre("1.838e-3 > 1.883e-3"));
  EXPECT_THAT(with("4.708e-4", "4.708e-5"), ElementsAre("4.708e-5 > 4.708e-4"));
  EXPECT_THAT(with("1.07", "1.70"), ElementsAre("1.70 > 1.07"));
  EXPECT_THAT(with("32&", "23&"), ElementsAre("23 > 32"));
  EXPECT_THAT(with("1.179e-4", "1.779e-4").at(0), "1.779e-4 > 1.179e-4");
}

TEST(Audit, SeesColumnsOfOrdersThatAreSwappedOrFarOff) {
  const TableVerdict swapped = of_rows(
      "N&u&order&v&order; 8&4.00e-2&&8.00e-2&; 16&1.00e-2&1.00&4.00e-2&2.00;"
      "32&2.60e-3&0.93&2.10e-2&1.94");
  ASSERT_EQ(swapped.findings.size(), 2U);
  EXPECT_EQ(swapped.findings[0].fits_instead, "‘v’");
  const std::string rows = "h&error&order; 1/8&4.00e-2&; 1/16&1.40e-2&2.00; 1/32&5.00e-3&2.01";
  EXPECT_EQ(of_rows(rows).findings.at(0).kind, printed::Finding::Kind::whole_column);
}

TEST(Audit, AccusesNoTableThatItMayHaveMisunderstood) {
  for (const char* rows :
       {"h&error&order; 1/8&4.00e-2&; 1/16&1.00e-2&2.11; 1/32&2.50e-3&1.92; 1/64&6.25e-4&2.06",
        "N&time&growth rate; 8&1.31&; 16&1.77&0.71; 32&9.12&1.13",
        "order&error; 1&0.1; 2&0.01; 3&0.002",
        "N&error; 8&4.00e-2; 16&1.20e-2; 32&3.50e-3; order&2.0"})
    EXPECT_EQ(of_rows(rows).verdict, Verdict::unchecked) << rows;
}

TEST(Audit, ReportsAnOrderInAFirstRow) {
  const std::string rest = "; 16&8.00e-4&3.00; 32&1.00e-4&3.00";
  EXPECT_THAT(suspects_in(of_rows("N&error&order; 8&6.40e-3&0.68" + rest)), ElementsAre("0.68 > "));
  const TableVerdict plausible = of_rows("N&error&order; 8&6.40e-3&2.91" + rest);
  EXPECT_EQ(plausible.verdict, Verdict::consistent);
  EXPECT_THAT(plausible.remarks, ElementsAre(HasSubstr("(2.91)")));
  EXPECT_EQ(of_rows("N&e&p; 8&6.40e-3&2.91" + rest).following, 2U);
  EXPECT_THAT(of_rows("N&error&order; 8&6.40e-3&0.00" + rest).remarks, IsEmpty());
}

TEST(Audit, PassesNoTableForItsOtherColumns) {
  EXPECT_THAT(of_rows("N&u&order; 8&4.00e-2&; 16&1.00e-2&2.00; 32&2.60e-3&1.9.4").reason,
              HasSubstr("‘1.9.4’ under ‘order’ cannot be read"));
  EXPECT_THAT(suspects_in(of_rows("N&u&order&v&order; 8&4.00e-2&1.97&8.00e-2&0.98;"
                                  "16&1.00e-2&2.00&4.00e-2&1.00; 32&2.60e-3&1.94&2.10e-2&0.39")),
              testing::Contains("0.39 > 0.93"));
  EXPECT_THAT(suspects_in(of_rows("N&u&r&v&r; 8&4.00e-2&&8.00e-2&; 16&1.00e-2&2.00&4.00e-2&1.00;"
                                  "32&2.60e-3&1.94&2.10e-2&0.39")),
              testing::Contains("0.39 > 0.93"));
}

TEST(Audit, HoldsAMeanOfOrdersToNoOneError) {
  const TableVerdict verdict = of_rows(
      "N&u&order&v&order&w&mean order; 8&4.00e-2&&8.00e-2&&0&; 16&1.00e-2&2.00&2.10e-2&1.93&0&1.97;"
      "32&2.60e-3&1.94&5.20e-3&2.01&0&1.98; 64&6.50e-4&2.00&1.30e-3&2.00&0&2.00");
  EXPECT_EQ(verdict.verdict, Verdict::unchecked) << verdict.reason;
  EXPECT_EQ(verdict.following, 6);
}

TEST(Audit, ReadsLogsOfNamedValues) {
  for (const std::string text :
       {"N = 8: error = 4.00e-2\nN = 16: error = 1.00e-2, order = 2.00\n"
        "N = 32: error = 2.60e-3, order = 1.49\nN = 64: error = 6.50e-4, order = 2.00\n",
        "dim: 2\nh=0.2\n  E: 4.00e-2\nh=0.1\n  E: 1.00e-2\n  rate: 2.00\nh=0.05\n  E: 2.60e-3\n"
        "  rate: 1.49\nh=0.025\n  E: 6.50e-4\n  rate: 2.00\n"}) {
    const AuditedPaper paper = audit_bytes(text, "log");
    ASSERT_EQ(std::ranges::count(paper.tables, true, &AuditedTable::has_orders), 1) << text;
    EXPECT_THAT(suspects_in(paper.tables.back().verdict), ElementsAre("1.49 > 1.94"));
  }
}

TEST(Audit, RemarksOnReadingsThatDisagree) {
  const std::string by_n = tabular("N&e&order; 10&9.00e-2&; 15&4.00e-2&2.00; 30&1.00e-2&2.00");
  const std::string by_less = tabular("N&e&order; 11&9.00e-2&; 16&4.00e-2&2.00; 31&1.00e-2&2.00");
  EXPECT_THAT(audit_bytes(by_n + by_less, "t").remarks, ElementsAre(HasSubstr("two readings")));
  EXPECT_THAT(of_rows("N&e&order; 8&4.00e-2&; 16&2.00e-2&2.00; 32&1.00e-2&2.00").remarks,
              ElementsAre(HasSubstr("ratios of errors, and not orders")));
  EXPECT_THAT(of_rows("N&e&order; 8&4.00e-2&; 16&5.00e-3&6.00; 32&7.00e-4&5.67").remarks,
              ElementsAre(HasSubstr("whole grid in 2 dimensions")));
  const std::string text = "We take $h = 1/(N-1)$.\n";
  EXPECT_THAT(of_text(text + by_n).remarks, ElementsAre(HasSubstr("not with h ∝ 1/(N − 1)")));
  EXPECT_THAT(of_text(text + by_less).remarks, IsEmpty());
}

TEST(Audit, LeavesAHugeTableUnchecked) {
  std::string text = "N,error,order\n";
  for (int n = 1; n <= 1001; ++n) text += fmt::format("{},{},1.00\n", n, 1.0 / n);
  EXPECT_THAT(of_text(text).reason, HasSubstr("more than 1000 rows"));
}

}  // namespace
}  // namespace reprove
