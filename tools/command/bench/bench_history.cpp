#include <memory>

#include "reprove/reports/bench.hpp"
#include "reprove/tools/command/bench/bench.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

struct BenchHistoryOptions {
  Path history = default_history;
  Path out = "reprove-out";
  std::string filter;
  bench::Sensitivity sensitivity;
  CacheChoice cache;
  bool json = false;
};

int run(const BenchHistoryOptions& options) {
  bench::History history = bench::read_history(options.history);
  for (const std::string& warning : history.warnings) warn(warning);
  std::erase_if(history.records, [&](const bench::Record& record) {
    return record.name.find(options.filter) == std::string::npos;
  });
  if (history.records.empty())
    throw Error("no name in the history holds '{}'", one_line(options.filter));

  const Path here = bench::place_in_tree();
  for (bench::Record& record : history.records)
    record.folder = record.folder == here
                        ? ""
                        : (Path("/") / record.folder).lexically_relative("/" / here).string();
  const std::vector<bench::Trend> all = trends(std::move(history.records), options.sensitivity);
  fmt::print("{}", options.json ? reports::to_json(all) : reports::console_summary(all));
  for (const std::string& warning :
       reports::write_history(all, options.out, options.cache.folder()))
    warn(warning);
  if (!options.json)
    fmt::print("Report: {}\n",
               std::filesystem::absolute(options.out / "history.html").lexically_normal().string());
  return 0;
}

}  // namespace

Subcommand bench_history_command() {
  const auto options = std::make_shared<BenchHistoryOptions>();
  Subcommand command{
      "history",
      "Find the commits at which a time, a peak of memory or a value changed, and draw the trends",
      {history_option(options->history),
       text("--out", "DIR", "Where history.html goes; reprove-out by default", options->out),
       text("--filter", "TEXT", "Only the names that hold this", options->filter),
       amount_option("--abs", "X", "What a value may move by; 1e-11 by default",
                     options->sensitivity.absolute),
       amount_option("--rel", "X", "And by this fraction of itself; 1e-7 by default",
                     options->sensitivity.relative),
       flag("--json", "Print JSON", options->json)},
      [options] { return run(*options); }};
  command.add(threshold_options(options->sensitivity.thresholds));
  command.add(options->cache.options());
  return command;
}

}  // namespace reprove::cli
