// For the tests of trees. The tree is the folder t, and its "solver" prints the deck that it is
// given.
#pragma once

#include "reprove/harness/base/scanning.hpp"
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {

using Statuses = std::map<std::string, std::string>;

class Tree : public Program {
 protected:
  /// Decks t/NAME.in, each with a reference t/NAME.ref that it passes.
  void add_decks(const Strings& names) {
    for (const std::string& name : names) {
      for (const char* ending : {".in", ".ref"})
        write("t/" + name + ending, "x,u\n1,0.5\n2,0.25\n");
    }
  }

  /// The test t/cat/NAME for each of them, with further keys.
  void declare(const std::string& keys = "") {
    write("t/reprove.toml", R"([test.cat]
each = "*.in"
directory = "{scratch}"
command = ["cp", "{path}", "u.csv"]
outputs = [{ file = "u.csv", baseline = "{name}.ref" }]
)" + keys);
  }

  /// All that it printed.
  std::string expect_status(int status, const Strings& arguments = {"check", "t"}) {
    const ProcessResult run = reprove(arguments);
    EXPECT_EQ(run.exit_status, status) << join(arguments, " ") << "\n" << run.out << run.err;
    return run.out + run.err;
  }

  Statuses statuses() {
    Statuses all;
    const Json report = results();
    for (const Json& test : report.at("suites")) all[test.at("id")] = test.at("status");
    return all;
  }

  Strings ids(Strings arguments = {"t"}) {
    arguments.insert(arguments.begin(), {"list", "--ids"});
    const std::string printed = expect_status(0, arguments);
    Strings all;
    for (std::string_view rest = printed; !rest.empty();) all.emplace_back(take_line(rest));
    return all;
  }

  bool has(const Path& file) { return exists(folder_ / file); }
  void remove(const Path& file) { std::filesystem::remove_all(folder_ / file); }
};

}  // namespace reprove::cli
