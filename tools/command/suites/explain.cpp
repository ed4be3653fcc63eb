#include "reprove/harness/explain/explain.hpp"

#include <memory>

#include "reprove/harness/explain/causes.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/tools/command/installation.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

struct ExplainOptions {
  SuiteOptions suites;
  ReportFolder report;
  std::optional<double> budget;
};

Results causes_in(const ExplainOptions& options) {
  const SuiteOptions& suites = options.suites;
  const auto plan = [&](const std::string& assignment, const Variation& variation) {
    return suites.varied(assignment, variation).plan();
  };
  return find_causes(
      plan, {rounding_library(), suites.run_options(), suites.typed_settings(), options.budget});
}

Results explained(const Plan& plan, const ExplainOptions& options) {
  const auto is_own = [](const PlannedSuite& suite) { return as_declared(suite).file.has_value(); };
  const bool has_own = std::ranges::any_of(plan.suites, is_own);
  if (has_own && std::ranges::none_of(plan.suites, has_published_table)) return causes_in(options);
  Runner runner = options.suites.runner();
  const Results search = explain(plan, runner, options.budget.value_or(60));
  return has_own ? with_causes(search, causes_in(options)) : search;
}

int run(const ExplainOptions& options) {
  if (!options.suites.has_names() && !options.suites.is_only_failed())
    throw Error("name a suite, a FILE.toml or a FOLDER, or give --failed");
  if (options.budget && !(*options.budget > 0 && *options.budget <= 1e7))
    throw Error("--budget must be above 0 and at most 1e7 seconds");
  const Plan plan = options.suites.without_variants().plan(Reading::printed);
  options.report.prepare();
  const Results results = finished(explained(plan, options));
  fmt::print("{}", reports::console_explanation(results));
  options.report.write(results, options.suites.run_options().cache);
  return results.exit_status();
}

}  // namespace

Subcommand explain_command() {
  const auto options = std::make_shared<ExplainOptions>();
  Subcommand command{"explain",
                     "Tell round-off from a real change, name a wrong term, or find the "
                     "conventions that reproduce a paper",
                     options->suites.selection(),
                     [options] { return options->report.around([&] { return run(*options); }); }};
  command.options[0].help = "Built-in tables start from the printed reading";
  command.add(options->suites.running());
  command.add({number("--budget",
                      "Seconds to spend on each table at most; by default 60, and for a wrong term "
                      "100 checks' worth more",
                      options->budget),
               options->report.option(), options->suites.failed_option(options->report.folder())});
  return command;
}

}  // namespace reprove::cli
