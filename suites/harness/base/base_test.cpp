#include <unistd.h>

#include <thread>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

TEST(Text, AnUnknownNameGetsTheNearestAndAllValidOnes) {
  EXPECT_EQ(unknown_name("tier", "quik", {"quick", "full"}),
            "unknown tier 'quik' (did you mean 'quick'?); valid: quick, full");
  EXPECT_EQ(nearest("elephant", {"quick", "full"}), std::nullopt);
}

TEST(Text, DurationsCarryOver) {
  EXPECT_EQ(duration(0.44), "0.4 s");
  EXPECT_EQ(duration(59.7), "1 min 00 s");
  EXPECT_EQ(duration(7830), "2 h 10 min");
}

TEST(Text, CuttingKeepsCharactersWhole) { EXPECT_EQ(one_line("a\nκκκ", 3), "a κ..."); }

TEST(Files, WritingKeepsLinksAndPermissionsAndLeavesNoDraft) {
  const ScratchFolder folder;
  write_file(folder / "deep/real", "old");
  fs::permissions(folder / "deep/real", fs::perms::owner_all);
  fs::create_symlink("deep/real", folder / "link");
  write_file(folder / "link", "new", Durability::synced);
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(read_file(folder / "deep/real"), "new");
  EXPECT_EQ(fs::status(folder / "deep/real").permissions(), fs::perms::owner_all);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder / "deep"), {}), 1);
}

TEST(Files, ErrorsNameTheFileAndTheCause) {
  const ScratchFolder folder;
  write_file(folder / "big", std::string(mebibyte + 1, 'x'));
  EXPECT_THAT([&] { read_file(folder / "big", mebibyte); }, refuses_with("limit of 1 MiB"));
  EXPECT_THAT([&] { read_file(folder / "absent"); }, refuses_with("absent: No such file"));
  EXPECT_THAT([&] { read_file(folder.path()); }, refuses_with("directory"));
  EXPECT_THAT([&] { write_file(folder / "big/file", ""); }, refuses_with("cannot make the folder"));
}

TEST(Hash, AFileHashesAsItsBytes) {
  const ScratchFolder folder;
  const std::string content(200'000, 'x');
  write_file(folder / "file", content);
  EXPECT_EQ(hash_file(folder / "file"), hash(content));
  EXPECT_NE(hash(content + "x"), hash(content));
  EXPECT_THAT([&] { hash_file(folder / "absent"); }, refuses_with("absent"));
}

TEST(Process, ArgumentsStayText) {
  EXPECT_EQ(run_process({.arguments = {"printf", "%s", "$(exit 3); `a` *"}}).out,
            "$(exit 3); `a` *");
}

TEST(Process, SaysHowAProgramFailed) {
  const auto shell = [](const char* script) {
    return run_process({.arguments = {"sh", "-c", script}, .output_limit = mebibyte});
  };
  const ProcessResult failed = shell("seq 100; echo why >&2; exit 3");
  EXPECT_EQ(failed.failure, "exited with status 3");
  EXPECT_THAT(failed.log_tail(), testing::EndsWith("99\n100\nwhy"));
  EXPECT_THAT(shell("kill -TERM $$").failure, HasSubstr("signal 15"));
  EXPECT_THAT(shell("yes").failure, HasSubstr("limit of 1 MiB"));
  EXPECT_THAT(run_process({.arguments = {"./no-such-program"}}).failure,
              HasSubstr("could not be started"));
}

bool ends_soon(const std::string& pid) {
  for (int tries = 0; tries < 500; ++tries) {
    try {
      if (read_file("/proc/" + pid + "/stat").find(") Z") != std::string::npos) return true;
    } catch (const Error&) {
      return true;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

TEST(Process, LeavesNoProcessBehind) {
  const ProcessResult finished = run_process({.arguments = {"sh", "-c", "sleep 60 & printf $!"}});
  EXPECT_EQ(finished.failure, "");
  EXPECT_TRUE(ends_soon(finished.out));

  const ProcessResult hung =
      run_process({.arguments = {"sh", "-c", "sleep 60 & printf $!; wait"}, .time_limit = 0.5});
  EXPECT_THAT(hung.failure, HasSubstr("time limit"));
  EXPECT_TRUE(ends_soon(hung.out));
}

/// Exits with 0 if the check holds in this environment. For a process of its own.
[[noreturn]] void exit_by(Strings environment, const std::function<bool()>& check) {
  std::vector<char*> entries;
  for (std::string& entry : environment) entries.push_back(entry.data());
  entries.push_back(nullptr);
  environ = entries.data();
  std::_Exit(check() ? 0 : 1);
}

TEST(EnvironmentDeathTest, ScratchGoesToTmpdirIfThatIsAFolder) {
  const ScratchFolder chosen;
  const auto is_in = [](const Path& parent) {
    return [parent] { return ScratchFolder().path().parent_path() == parent; };
  };
  EXPECT_EXIT(exit_by({"TMPDIR=" + chosen.path().string()}, is_in(chosen.path())),
              testing::ExitedWithCode(0), "");
  EXPECT_EXIT(exit_by({"TMPDIR=" + (chosen / "absent").string()}, is_in("/tmp")),
              testing::ExitedWithCode(0), "");
}

TEST(EnvironmentDeathTest, TheLaunchersMarksAreReadAndRemoved) {
  const auto is_restored = [] {
    record_our_start(0, nullptr);
    return own_program() == "/a/bin/reprove" && bundled_or_on_path("x") == "/a/libexec/x" &&
           environ[0] == std::string("LD_PRELOAD=b.so");
  };
  EXPECT_EXIT(
      exit_by({"REPROVE_LAUNCHER=/a/bin/reprove", "REPROVE_HIDDEN_LD_PRELOAD=b.so"}, is_restored),
      testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace reprove
