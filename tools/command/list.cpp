#include <memory>

#include "reprove/tools/suite_options.hpp"

namespace reprove::cli {
namespace {

std::string contents(const Suite& suite) {
  Strings parts;
  if (suite.table) {
    const auto& cells = suite.table->cells;
    const auto in_tier =
        std::ranges::count_if(cells, [](const Cell& cell) { return cell.recipe.has_value(); });
    parts.push_back(fmt::format("{} of {}", in_tier, counted(cells.size(), "cell")));
  }
  if (!suite.claims.empty()) parts.push_back(counted(suite.claims.size(), "claim"));
  if (!suite.figures.empty()) parts.push_back(counted(suite.figures.size(), "figure"));
  return join(parts);
}

int run(const SuiteOptions& options) {
  const Plan plan = options.plan();
  for (const Source& source : plan.sources) fmt::print("{}: {}\n", source.id, source.title);
  fmt::print("\n{:<18}  {:<15} {}\n", "suite", fmt::format("{} tier", name(plan.settings.tier)),
             "what it is");
  for (const Suite& suite : plan.suites) {
    fmt::print("{:<18}  {:<15} {}\n", one_line(suite.id), contents(suite),
               one_line(suite.caption, 200));
  }
  return 0;
}

}  // namespace

Subcommand list_command() {
  const auto options = std::make_shared<SuiteOptions>();
  return {"list", "List the suites and how much of each a tier runs", options->selection(),
          [options] { return run(*options); }};
}

}  // namespace reprove::cli
