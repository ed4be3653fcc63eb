#include "reprove/harness/explain/explain.hpp"

#include <algorithm>
#include <chrono>
#include <memory>

#include "reprove/harness/explain/causes.hpp"
#include "reprove/harness/explain/joining.hpp"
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
  const auto tables = std::ranges::count_if(plan.suites, has_published_table);
  if (has_own && tables == 0) return finished(causes_in(options));
  const Plan as_checked = options.suites.without_variants().plan();
  const double budget = options.budget.value_or(60);
  const std::chrono::duration<double> whole_budget(
      std::min(budget * static_cast<double>(tables), 1e9));
  const auto deadline =
      std::chrono::steady_clock::now() +
      std::chrono::duration_cast<std::chrono::steady_clock::duration>(whole_budget);
  Runner runner = options.suites.runner();
  const Results search = explain(plan, runner, budget);
  const Results checked = check_searched_tables(as_checked, runner, deadline);
  const Results causes = has_own ? causes_in(options) : Results();
  return with_checks(finished(with_causes(search, causes)), as_checked, checked, causes);
}

int run(const ExplainOptions& options) {
  if (!options.suites.has_names() && !options.suites.is_only_failed())
    throw Error("name a suite, a FILE.toml or a FOLDER, or give --failed");
  if (options.budget && !(*options.budget > 0 && *options.budget <= 1e7))
    throw Error("--budget must be above 0 and at most 1e7 seconds");
  const Plan plan = options.suites.without_variants().plan(Reading::printed);
  options.report.prepare();
  const reports::Sequel sequel{grounds_of(plan, options.suites.assignments()), true};
  const Results results = explained(plan, options);
  fmt::print("{}", reports::console_explanation(results));
  options.report.write(results, options.suites.run_options().cache, sequel);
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
