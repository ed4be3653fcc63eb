#include "reprove/harness/explain/explain.hpp"

#include <memory>

#include "reprove/reports/formats.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

struct ExplainOptions {
  SuiteOptions suites;
  ReportFolder report;
  double budget = 60;
};

int run(const ExplainOptions& options) {
  if (!(options.budget > 0 && options.budget <= 1e7))
    throw Error("--budget must be above 0 and at most 1e7 seconds");
  const Plan plan = options.suites.without_variants().plan(Reading::printed);
  options.report.prepare();
  Runner runner = options.suites.runner();
  const Results results = finished(explain(plan, runner, options.budget));
  fmt::print("{}", reports::console_explanation(results));
  options.report.write(results, options.suites.run_options().cache);
  return results.exit_status();
}

}  // namespace

Subcommand explain_command() {
  const auto options = std::make_shared<ExplainOptions>();
  Subcommand command{"explain", "Search for the conventions that reproduce a published table",
                     options->suites.selection(),
                     [options] { return options->report.around([&] { return run(*options); }); }};
  command.options[0].required = true;
  command.options[0].help = "Built-in tables start from the printed reading";
  command.add(options->suites.running());
  command.add(
      {number("--budget", "Seconds to spend on each table at most; 60 by default", options->budget),
       options->report.option()});
  return command;
}

}  // namespace reprove::cli
