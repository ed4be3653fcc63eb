#include <memory>

#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

std::string contents(const PlannedSuite& planned) {
  if (std::holds_alternative<PendingSuite>(planned)) return "a whole table";
  const Suite& suite = as_declared(planned);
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

struct ListOptions {
  SuiteOptions suites;
  bool only_ids = false;
};

int run(const ListOptions& options) {
  const Plan plan = options.suites.plan();
  if (options.only_ids) {
    for (const PlannedSuite& suite : plan.suites) fmt::print("{}\n", as_declared(suite).id);
    return 0;
  }
  std::size_t width = 0;
  for (const PlannedSuite& suite : plan.suites)
    width = std::max(width, one_line(as_declared(suite).id).size());
  for (const Source& source : plan.sources)
    fmt::print("{}: {}\n", one_line(source.id), one_line(source.title, 200));
  fmt::print("\n{:<{}}  {:<15} {}\n", "suite", width,
             fmt::format("{} tier", name(plan.settings.tier)), "what it is");
  for (const PlannedSuite& suite : plan.suites) {
    fmt::print("{:<{}}  {:<15} {}\n", one_line(as_declared(suite).id), width, contents(suite),
               one_line(as_declared(suite).caption, 200));
  }
  return 0;
}

}  // namespace

Subcommand list_command() {
  const auto options = std::make_shared<ListOptions>();
  Subcommand command{"list", "List the suites and how much of each a tier runs",
                     options->suites.selection(), [options] { return run(*options); }};
  command.add({flag("--ids", "Print only the suites' ids", options->only_ids)});
  return command;
}

}  // namespace reprove::cli
