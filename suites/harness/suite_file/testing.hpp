// For this project's tests only.
#pragma once

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/check/accept.hpp"
#include "reprove/harness/check/check.hpp"
#include "reprove/harness/suite_file/suite_file.hpp"

namespace reprove {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

class SuiteFiles : public testing::Test {
 protected:
  void write(const Path& name, const std::string& text) { write_file(folder_ / name, text); }

  Plan plan(const std::string& table) {
    write("s.toml", "[table.t]\n" + table);
    Plan all;
    add_suite_files({{folder_ / "s.toml", "s"}}, all);
    return all;
  }

  Results run(const std::string& table, bool accepting = false) {
    const Plan all = plan(table);
    Runner runner({.threads = 3, .cache = folder_ / "cache"});
    Results results = check(all, runner);
    if (accepting) write_revisions(acceptance(all, results, runner).revisions);
    return results;
  }

  // Each cell's value, or why it has none.
  Strings cells(const std::string& table) {
    Strings all;
    const Results results = run(table);
    for (const CellResult& cell : results.suites[0].table.value().cells)
      all.push_back(cell.computed ? full_precision(*cell.computed) : cell.error);
    return all;
  }

  Strings failures(const std::string& table) { return run(table).suites[0].failures(); }

  // Why the table cannot be checked, whether that shows before its run or after.
  Strings mistakes(const std::string& table) try {
    return run(table).suites[0].errors;
  } catch (const SuiteMistake& mistake) {
    return {mistake.what()};
  }

  ScratchFolder folder_;
};

}  // namespace reprove
