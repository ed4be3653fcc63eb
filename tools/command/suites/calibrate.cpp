#include "reprove/harness/calibrate/calibrate.hpp"

#include <memory>
#include <set>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/tools/command/installation.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

struct CalibrateOptions {
  SuiteOptions suites;
  ReportFolder report;
  CalibrationOptions calibration;
  bool writes = false;
};

std::string lines_lost(std::string_view before, std::string_view after) {
  std::set<std::string_view> kept;
  while (!after.empty()) kept.insert(trim(take_line(after)));
  std::string lost;
  while (!before.empty()) {
    if (const auto line = trim(take_line(before)); !kept.contains(line))
      lost += fmt::format("\n  {}", line);
  }
  return lost;
}

void write_tolerances(const Path& file, const Results& results) {
  const std::string before = read_file(file);
  const std::string text = with_tolerances(file, results);
  std::vector<Revision> all = envelope_revisions(file, results);
  std::string done;
  for (const Revision& envelope : all)
    done += fmt::format("{} the envelope {}.\n", envelope.is_removed ? "Removed" : "Wrote",
                        envelope.file.string());
  if (text == before) {
    done += fmt::format("{} needs no change.\n", file.string());
  } else {
    all.push_back({.file = file, .text = text});
    const std::string replaced = lines_lost(before, text);
    done += fmt::format("Wrote the tolerances into {}{}\n", file.string(),
                        replaced.empty() ? "." : ", in place of:" + replaced);
  }
  write_revisions(all);
  fmt::print("{}", printable(done));
}

int run(CalibrateOptions options) {
  CalibrationOptions& calibration = options.calibration;
  if (!(calibration.margin >= 1 && calibration.margin <= 1e6))
    throw Error("--margin must be from 1 to 1000000");
  options.suites.require_own_suites();
  calibration.library = rounding_library();
  calibration.running = options.suites.run_options();
  options.report.prepare();
  const auto plan = [&](const std::string& assignment, Variation variation) {
    variation.has_variants = false;
    return options.suites.varied(assignment, variation).plan();
  };
  const Results results = finished(calibrate(plan, calibration));
  fmt::print("{}", reports::console_calibration(results));
  for (const SuiteResult& suite : results.suites) {
    for (const std::string& error : suite.errors) warn(error);
  }
  options.report.write(results, options.suites.run_options().cache);
  const std::set<Path> files = files_with_tolerances(results);
  const std::string first =
      (files.empty() ? results.suites[0].file.value() : *files.begin()).string();
  if (options.writes) {
    for (const Path& file : files) write_tolerances(file, results);
    if (files.empty())
      fmt::print("{} was left as it is.\n",
                 results.sources.size() > 1 ? "Every suite file" : first);
  } else if (results.exit_status() == 0) {
    fmt::print("With --write, these tolerances go into {}.\n",
               files.size() > 1 ? counted(files.size(), "suite file") : first);
  }
  return results.exit_status();
}

}  // namespace

Subcommand calibrate_command() {
  const auto options = std::make_shared<CalibrateOptions>();
  Subcommand command{"calibrate",
                     "Measure a suite's round-off, and propose its baseline tolerances",
                     options->suites.for_own_suites(),
                     [options] { return options->report.around([&] { return run(*options); }); }};
  CalibrationOptions& calibration = options->calibration;
  command.add(
      {texts("--same", "NAME=VALUE", "A variant that must pass, such as another build; repeatable",
             calibration.same),
       texts("--differs", "NAME=VALUE", "A variant that must fail, such as a known bug; repeatable",
             calibration.differs),
       number("--margin", "Of each tolerance over the spread; 10 by default", calibration.margin),
       integer("--repeats", "Unchanged runs after the first; 2 by default", calibration.repeats, 1,
               100),
       flag("--write", "Put the tolerances into the suite file", options->writes),
       options->report.option()});
  return command;
}

}  // namespace reprove::cli
