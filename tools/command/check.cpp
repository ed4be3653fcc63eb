#include "reprove/harness/check/check.hpp"

#include <memory>

#include "reprove/reports/formats.hpp"
#include "reprove/tools/suite_options.hpp"

namespace reprove::cli {
namespace {

struct CheckOptions {
  SuiteOptions suites;
  ReportFolder report;
};

int run(const CheckOptions& options) try {
  Plan plan = options.suites.plan();
  options.report.prepare();
  Runner runner = options.suites.runner();
  complete(plan, runner);
  const Results results = finished(check(plan, runner));
  fmt::print("{}", reports::console_summary(results));
  for (const SuiteResult& suite : results.suites) {
    for (const std::string& error : suite.errors) warn(error);
  }
  options.report.write(results);
  return results.exit_status();
} catch (const Error& error) {
  options.report.record_refusal(error);
  throw;
}

}  // namespace

Subcommand check_command() {
  const auto options = std::make_shared<CheckOptions>();
  Subcommand command{"check", "Recompute tables and claims, judge them, and write a report",
                     options->suites.all(), [options] { return run(*options); }};
  command.add({options->report.option()});
  return command;
}

}  // namespace reprove::cli
