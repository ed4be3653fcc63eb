#include "reprove/harness/check/last_runs.hpp"

#include "reprove/harness/base/folder_lock.hpp"
#include "reprove/harness/base/json.hpp"
#include "reprove/harness/base/stamps.hpp"

namespace reprove {

// Paths count from the folder, so that the record holds in another checkout.
LastRuns read_last_runs(const Path& folder) try {
  if (!exists(folder / last_runs_name)) return {};
  const auto record = nlohmann::json::parse(read_file(folder / last_runs_name));
  LastRuns all;
  if (record.at("format") != 1) return all;
  for (const auto& [file, tests] : record.at("files").items()) {
    const Path real = weakly_canonical(absolute(folder) / file);
    if (!exists(real)) continue;
    for (const auto& [name, run] : tests.items())
      all[real][name] = {run.at("source"), run.at("failed"), run.at("seconds")};
  }
  return all;
} catch (const nlohmann::json::exception&) {
  return {};
}

void record_last_runs(const Results& results, const Path& folder) {
  if (std::ranges::none_of(results.suites,
                           [](const auto& suite) { return suite.file.has_value(); }))
    return;
  const FolderLock lock(folder, false, [] {});
  LastRuns all = read_last_runs(folder);
  for (const SuiteResult& suite : results.suites) {
    if (!suite.file) continue;
    LastRun& run = all[suite.test.real_file][suite.test.name];
    run = {suite.test.source, !suite.passed(),
           suite.seconds > 0 && suite.skipped.empty() ? suite.seconds : run.seconds};
  }
  nlohmann::json record{{"format", 1}, {"files", nlohmann::json::object()}};
  for (const auto& [file, tests] : all) {
    nlohmann::json& own = record["files"][file.lexically_relative(canonical(folder)).string()];
    for (const auto& [name, run] : tests)
      own[name] = {{"source", run.source}, {"failed", run.has_failed}, {"seconds", run.seconds}};
  }
  write_file(folder / last_runs_name,
             record.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

}  // namespace reprove
