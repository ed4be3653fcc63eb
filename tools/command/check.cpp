#include <memory>

#include "reprove/reports/formats.hpp"
#include "reprove/reports/report.hpp"
#include "reprove/reports/wording.hpp"
#include "reprove/tools/suite_options.hpp"

namespace reprove::cli {
namespace {

struct CheckOptions {
  SuiteOptions suites;
  Path out = "reprove-out";
};

int run(const CheckOptions& options) {
  const Plan plan = options.suites.plan();
  require_writable_folder(options.out);  // before the work, not after it
  Runner runner = options.suites.runner();
  const Results results = run_check(plan, runner);
  fmt::print("{}", reports::console_summary(results));
  for (const SuiteResult& suite : results.suites) {
    for (const std::string& error : suite.errors) warn(error);
  }
  for (const std::string& warning : reports::write_report(results, options.out)) warn(warning);
  fmt::print("Report: {}\n",
             std::filesystem::absolute(options.out / "index.html").lexically_normal().string());
  return results.exit_status();
}

}  // namespace

Subcommand check_command() {
  const auto options = std::make_shared<CheckOptions>();
  Subcommand command{"check", "Recompute tables and claims, judge them, and write a report",
                     options->suites.all(), [options] { return run(*options); }};
  command.options.push_back(
      text("--out", "DIR", "Where the report goes; reprove-out by default", options->out));
  return command;
}

}  // namespace reprove::cli
