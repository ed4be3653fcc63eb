// Benchmark verdicts and histories as text and as a page.
#pragma once

#include "reprove/harness/bench/gate.hpp"
#include "reprove/harness/bench/trends.hpp"

namespace reprove::reports {

/// "12.3 ms", "4.56 G/s"
std::string with_prefix(double value, const std::string& unit);
std::string unit_of(bench::Record::Kind kind);

/// The functions that each slowdown lies in, with a blank line after each. The summary has them
/// too.
std::string console_blame(const bench::Outcome& outcome);
std::string console_summary(const bench::Outcome& outcome);
std::string to_json(const bench::Outcome& outcome);
std::string markdown_summary(const bench::Outcome& outcome, const std::string& title);
std::string bench_page(const bench::Outcome& outcome, const std::string& title);
std::string junit_xml(const bench::Outcome& outcome, const std::string& title);

/// "12.0% slower (1.00 ms to 1.12 ms)"
std::string describe(const bench::Trend& trend, const bench::Shift& shift);
std::string verdict(const std::vector<bench::Trend>& trends);
std::string console_summary(const std::vector<bench::Trend>& trends);
std::string to_json(const std::vector<bench::Trend>& trends);

/// Writes history.html and figures/history/. Returns warnings, as write_report() does.
Strings write_history(const std::vector<bench::Trend>& trends, const Path& folder,
                      const std::optional<Path>& cache);

}  // namespace reprove::reports
