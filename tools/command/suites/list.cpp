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

std::string lines_of(const std::vector<Setting>& settings, const std::string& indent) {
  std::string lines;
  for (const auto& [text, place] : settings)
    lines += fmt::format("{}{:<{}}  # {}\n", indent, one_line(text, 400), 64 - indent.size(),
                         one_line(place, 400));
  return lines;
}

std::string state_of(const Suite& test) {
  if (!test.errors.empty()) return "  (cannot run: " + one_line(test.errors[0], 200) + ")";
  return test.skipped.empty() ? "" : "  (skipped: " + one_line(test.skipped, 200) + ")";
}

// The tests of one [test.NAME]: the settings that they share, and then each with its own.
void list_tests(std::span<const PlannedSuite> tests) {
  std::vector<std::vector<Setting>> settings;
  std::map<Setting, std::size_t> counts;
  for (const PlannedSuite& test : tests) {
    for (const Setting& setting : settings.emplace_back(as_declared(test).settings()))
      ++counts[setting];
  }
  const auto is_usual = [&](const Setting& setting) { return 2 * counts[setting] > tests.size(); };
  std::vector<Setting> usual;
  for (const std::vector<Setting>& own : settings) {
    for (const Setting& setting : own) {
      if (is_usual(setting) && std::ranges::count(usual, setting) == 0) usual.push_back(setting);
    }
  }
  const Suite& first = as_declared(tests[0]);
  const bool is_alone = tests.size() == 1;
  fmt::print("\n{}\n{}",
             is_alone ? one_line(first.id, 400) + state_of(first)
                      : fmt::format("{}/{}: {}", one_line(first.test.source, 400),
                                    one_line(first.test.keys[1]), counted(tests.size(), "test")),
             lines_of(usual, "  "));
  for (std::size_t i = 0; i < tests.size() && !is_alone; ++i) {
    std::erase_if(settings[i], is_usual);
    const Suite& test = as_declared(tests[i]);
    fmt::print("  {}{}\n{}", one_line(test.id, 400), state_of(test), lines_of(settings[i], "    "));
  }
}

void list_settings(const Plan& plan) {
  for (auto first = plan.suites.begin(); first != plan.suites.end();) {
    const Suite& own = as_declared(*first);
    const auto end = std::find_if(first + 1, plan.suites.end(), [&](const PlannedSuite& other) {
      return !own.file || as_declared(other).file != own.file ||
             as_declared(other).test.keys[1] != own.test.keys[1];
    });
    if (own.file) list_tests({first, end});
    first = end;
  }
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
  for (const Source& source : plan.sources) {
    if (!plan.counts_tests || source.title != source.id)
      fmt::print("{}: {}\n", one_line(source.id), one_line(source.title, 200));
  }
  std::vector<const PlannedSuite*> tables;
  std::size_t width = 0;
  for (const PlannedSuite& suite : plan.suites) {
    if (plan.counts_tests && as_declared(suite).file) continue;
    tables.push_back(&suite);
    width = std::max(width, one_line(as_declared(suite).id).size());
  }
  if (!tables.empty())
    fmt::print("\n{:<{}}  {:<15} {}\n", "suite", width,
               fmt::format("{} tier", name(plan.settings.tier)), "what it is");
  for (const PlannedSuite* suite : tables) {
    fmt::print("{:<{}}  {:<15} {}\n", one_line(as_declared(*suite).id), width, contents(*suite),
               one_line(as_declared(*suite).caption, 200));
  }
  list_settings(plan);
  return 0;
}

}  // namespace

Subcommand list_command() {
  const auto options = std::make_shared<ListOptions>();
  Subcommand command{"list",
                     "List the suites and tests, with their settings and where each came from",
                     options->suites.selection(), [options] { return run(*options); }};
  command.add({flag("--ids", "Print only the suites' ids", options->only_ids)});
  return command;
}

}  // namespace reprove::cli
