// Each fault is really caused. The tests wait for files, not for a length of time.
#include <fmt/format.h>

#include <thread>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

namespace fs = std::filesystem;

class Faults : public Program {
 protected:
  // The run for n = 4 waits while the file `hold` exists.
  void SetUp() override {
    write_script(
        "solver",
        R"(echo $1 >>ran; if [ $1 = 4 ] && [ -e hold ]; then timeout 600 sleep 600 & echo $! >sleeper; wait; fi; echo e = $1.5)");
    write("s.toml", R"([table.t]
command = ["./solver", "{n}"]
inputs = ["solver"]
cache = true
rows = { n = [4, 8, 16, 32, 64] }
value = 'e = (\S+)'
baseline = "golden.csv"
)");
    shell("reprove accept s.toml --no-cache && rm ran");
  }

  /// Runs a shell script, in which `reprove` is the program.
  ProcessResult shell(const std::string& script) {
    return run_process({.arguments = {"sh", "-c", script},
                        .folder = folder_.path(),
                        .environment = {"XDG_CACHE_HOME=" + (folder_ / "cache").string(),
                                        "PATH=" + Path(REPROVE_PROGRAM).parent_path().string() +
                                            ":" + std::getenv("PATH")}});
  }

  /// Sends the signal to reprove alone, once the condition holds.
  ProcessResult interrupt(const std::string& arguments, const std::string& condition,
                          const std::string& signal) {
    return shell(fmt::format(
        "(until {}; do sleep 0.01; done; kill -{} $$) & exec env --default-signal=INT reprove {}",
        condition, signal, arguments));
  }

  bool sleeper_ends() {
    const Path stat = Path("/proc") / std::string(trim(read("sleeper"))) / "stat";
    for (int tries = 0; tries < 3000; ++tries) {
      if (shell("grep -qv ') Z' " + stat.string()).exit_status != 0) return true;
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return false;
  }

  std::vector<Path> files_in(const Path& folder) {
    return {fs::directory_iterator(folder_ / folder), {}};
  }
  Json cells() { return results()["suites"].at(0)["cells"]; }
};

TEST_F(Faults, AnySignalEndsTheChildrenAndTheSameCommandResumes) {
  for (const std::string signal : {"INT", "TERM", "KILL"}) {
    shell("rm -rf cache ran sleeper; touch hold");
    const ProcessResult stopped = interrupt("check s.toml --jobs 1", "[ -s sleeper ]", signal);
    EXPECT_THAT(stopped.failure, HasSubstr("signal"));
    EXPECT_EQ(stopped.err.find("same command again") != std::string::npos, signal != "KILL");
    EXPECT_TRUE(sleeper_ends()) << signal;
    shell("rm hold ran");
    EXPECT_EQ(reprove({"check", "s.toml"}).exit_status, 0);
    EXPECT_EQ(read("ran"), "4\n");
  }
}

TEST_F(Faults, AKilledJobGoesOnFromItsCheckpointUnlessThatIsDamaged) {
  ASSERT_EQ(reprove({"check", "wave2d/difference-limits", "--cache", REPROVE_CACHE}).exit_status,
            0);
  const Json unbroken = cells();
  for (const bool is_damaged : {false, true}) {
    shell("rm -rf cache");
    interrupt("check wave2d/difference-limits --checkpoint-every 0",
              "ls cache/reprove/checkpoints 2>/dev/null | grep -q .", "KILL");
    if (is_damaged)
      shell(
          "for f in cache/reprove/checkpoints/*; do printf 12345678 | dd of=$f bs=1 seek=99999 "
          "conv=notrunc; done");
    const ProcessResult run = reprove({"check", "wave2d/difference-limits"});
    EXPECT_EQ(run.err.find("from a checkpoint") == std::string::npos, is_damaged);
    EXPECT_EQ(cells(), unbroken);
    EXPECT_THAT(files_in("cache/reprove/checkpoints"), testing::IsEmpty());
  }
}

TEST_F(Faults, DamagedEntriesAreListedRecomputedAndPruned) {
  reprove({"check", "s.toml"});
  const Json sound = cells();
  const std::vector<Path> entries = files_in("cache/reprove/jobs");
  fs::resize_file(entries.at(0), 60);
  edit(entries.at(1), ".5", ".6");
  write("cache/reprove/jobs/notes.txt", "not ours");
  EXPECT_THAT(reprove({"cache", "list"}).out, AllOf(HasSubstr("damaged"), HasSubstr("./solver"),
                                                    HasSubstr("\nimage "), HasSubstr("6 files")));
  reprove({"check", "s.toml"});
  EXPECT_EQ(results()["jobs"]["computed"], 2);
  EXPECT_EQ(cells(), sound);

  fs::resize_file(entries[0], 0);
  fs::last_write_time(entries[1], fs::file_time_type::clock::now() - std::chrono::days(31));
  EXPECT_THAT(reprove({"cache", "prune"}).out, HasSubstr("Removed 2 files"));
  EXPECT_THAT(reprove({"cache", "prune", "--max-size", "0"}).out, HasSubstr("Removed 4 files"));
  EXPECT_EQ(read("cache/reprove/jobs/notes.txt"), "not ours");
}

// A limit on the size of files fails a write halfway, as a full disk does.
TEST_F(Faults, AFailedWriteLeavesTheOldFilesWhole) {
  reprove({"check", "s.toml"});
  const auto kept = [&] { return Strings{read("golden.csv"), read("reprove-out/tables/s/t.csv")}; };
  const Strings before = kept();
  edit("solver", "$1.5", "$1.7");
  write("b.json",
        R"({"benchmarks": [{"name": ")" + std::string(2000, 'f') + R"(", "real_time": 1}]})");
  reprove({"accept", "s.toml", "--dry-run"});
  for (const char* command : {"0; reprove accept s.toml", "2; reprove check s.toml",
                              "1; reprove bench run --import b.json"}) {
    const ProcessResult run = shell(std::string("ulimit -f ") + command);
    EXPECT_EQ(run.exit_status, 2) << command;
    EXPECT_THAT(run.err, AllOf(HasSubstr("cannot write"), HasSubstr("File too large")));
  }
  EXPECT_EQ(kept(), before);
  EXPECT_EQ(shell("grep -rl 'All as expected' reprove-out").out, "");
  EXPECT_EQ(shell("find . -name '*.tmp' -o -name '*.jsonl'").out, "");
}

TEST_F(Faults, AnUnwritableFolderIsNamed) {
  expect_refusal({"check", "s.toml", "--out", "solver/out"}, "cannot make the folder solver/out");
  EXPECT_FALSE(fs::exists(folder_ / "ran"));
  const ProcessResult run = reprove({"check", "s.toml", "--cache", "solver/cache"});
  EXPECT_EQ(run.exit_status, 0);
  EXPECT_THAT(run.err, HasSubstr("results were not cached"));
}

TEST_F(Faults, TwoChecksShareACache) {
  const ProcessResult both = shell(
      "reprove check burgers/smooth-wave --out a & reprove check burgers/smooth-wave --out b && "
      "wait $!");
  EXPECT_EQ(both.exit_status, 0) << both.err;
  EXPECT_THAT(reprove({"check", "burgers/smooth-wave", "--dry-run"}).out,
              HasSubstr("20 jobs in the cache"));
}

TEST_F(Faults, ShardsFromOtherFoldersMergeIntoOneRunUnlessOneIsMissing) {
  reprove({"check", "s.toml", "burgers/smooth-wave", "--no-cache"});
  const Json whole = results()["suites"];
  EXPECT_EQ(shell("rm ran; for i in 1 2 3; do mkdir m$i; cp s.toml solver m$i; (cd m$i; reprove "
                  "check s.toml burgers/smooth-wave --no-cache --shard $i/3) || exit; done")
                .exit_status,
            0);
  const Strings merge{"check", "s.toml", "burgers/smooth-wave", "--merge", "."};
  EXPECT_EQ(reprove(merge).exit_status, 0);
  EXPECT_EQ(results()["suites"], whole);
  EXPECT_FALSE(fs::exists(folder_ / "ran"));

  expect_refusal({"check", "s.toml", "--merge", "."}, "for other jobs");
  fs::resize_file(files_in("m1/reprove-out/shard-1-of-3/jobs").at(0), 50);
  expect_refusal(merge, "no shard has a sound result");
  fs::remove_all(folder_ / "m2");
  expect_refusal(merge, "missing: shard 2/3");
  expect_refusal({"check", "--shard", "0/3"}, "from 1 to 3");
}

TEST_F(Faults, AMergeMixesUpNeitherLikeSuitesNorRuns) {
  for (const std::string name : {"a", "b"}) {
    write(name + "/data", "1");
    write(name + "/" + name + ".toml", "[table.t]\ncommand = ['cat', 'data']\nvalue = '(.+)'\n");
  }
  const std::string check = "reprove check a/a.toml b/b.toml ";
  shell("reprove accept a/a.toml b/b.toml; echo 2 >b/data; " + check + "--shard 1/2; " + check +
        "--shard 2/2");
  EXPECT_THAT(shell(check + "--merge .").out,
              AllOf(HasSubstr("ok      a/t"), HasSubstr("FAILED  b/t")));
  EXPECT_THAT(shell(check + "--shard 1/1; " + check + "--merge .").err, HasSubstr("another run"));
}

TEST_F(Faults, OpenMpSettingsTakeNoCoresFromUsersPrograms) {
  write_script("solver", "grep Cpus_allowed: /proc/self/status >cores; echo 1");
  write("s.toml", "[table.t]\ncommand = ['./solver']\ncolumns = { a = ['1'] }\nvalue = '(1)'\n");
  reprove({"check", "s.toml"}, {"OMP_PROC_BIND=true", "OMP_PLACES=threads"});
  EXPECT_THAT(read_file("/proc/self/status"), HasSubstr(read("cores")));
}

TEST_F(Faults, ADryRunListsEstimatesAndRunsNothing) {
  write("s.toml", read("s.toml") + "seconds = 600\nmemory_gb = 2\n");
  EXPECT_THAT(reprove({"check", "s.toml", "--dry-run"}).out,
              AllOf(testing::ContainsRegex("10 min 00 s +2000 MB +1  ./solver 64"),
                    HasSubstr("5 jobs to compute")));
  EXPECT_FALSE(fs::exists(folder_ / "ran") || fs::exists(folder_ / "reprove-out"));
}

}  // namespace
}  // namespace reprove::cli
