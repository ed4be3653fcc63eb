// For the tests that run the built program as a user would.
#pragma once

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "reprove/harness/base/process.hpp"

namespace reprove::cli {

using Json = nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Program : public testing::Test {
 protected:
  /// Runs reprove in an empty folder, which also holds its default cache.
  ProcessResult reprove(Strings arguments, Strings environment = {}) {
    arguments.insert(arguments.begin(), REPROVE_PROGRAM);
    environment.push_back("XDG_CACHE_HOME=" + (folder_ / "cache").string());
    return run_process(
        {.arguments = arguments, .folder = folder_.path(), .environment = environment});
  }

  void expect_refusal(const Strings& arguments, const std::string& cause) {
    const ProcessResult run = reprove(arguments);
    EXPECT_EQ(run.exit_status, 2) << join(arguments, " ");
    EXPECT_THAT(run.err, HasSubstr(cause));
  }

  std::string read(const Path& file) { return read_file(folder_ / file); }
  void write(const Path& file, std::string_view content) { write_file(folder_ / file, content); }
  Json results() { return Json::parse(read("reprove-out/results.json")); }

  void write_script(const Path& file, const std::string& body) {
    write(file, "#!/bin/sh\n" + body + "\n");
    std::filesystem::permissions(folder_ / file, std::filesystem::perms::owner_all);
  }

  void edit(const Path& file, std::string_view from, std::string_view to) {
    const std::string text = read(file);
    ASSERT_THAT(text, HasSubstr(std::string(from)));
    write(file, replace_all(text, from, to));
  }

  ScratchFolder folder_;
};

}  // namespace reprove::cli
