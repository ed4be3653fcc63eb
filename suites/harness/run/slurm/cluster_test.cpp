#include "reprove/harness/run/slurm/cluster.hpp"

#include <gmock/gmock.h>

#include <memory>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/run/slurm/testing.hpp"

namespace reprove::slurm {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

constexpr const char* timed_out =
    "sbatch: error: Batch job submission failed: Socket timed out on send/recv operation";
constexpr const char* unreachable = "Unable to contact slurm controller (connect failure)";
constexpr const char* too_many =
    "sbatch: error: QOSMaxSubmitJobPerUserLimit\nsbatch: error: Batch job submission failed: Job "
    "violates accounting/QOS policy (job submit limit, user's size and/or time limits)";

/// Seven jobs, each a task of its own.
struct Cluster : testing::Test {
  std::vector<Job> make_jobs() {
    std::vector<Job> made;
    for (const char* name : {"a", "b", "c", "d", "e", "f", "g"}) {
      made.push_back({.name = name, .cost = 600, .cacheable = false});
      made.back().run = [this](const JobContext&) {
        ++runs;
        return Output{.arrays = {{"x", {1}}}};
      };
    }
    return made;
  }

  /// Returns what it said.
  std::string dispatch() {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> log(
        std::fopen((folder / "log").c_str(), "w"), std::fclose);
    options.progress = log.get();
    runner.request(jobs);
    run_on_cluster(options, runner);
    return read_file(folder / "log");
  }

  void expect_each_run_once() const {
    EXPECT_EQ(runner.counts().computed, 7);
    EXPECT_EQ(runs, 7);
    EXPECT_EQ(slurm.live(), 0);
  }

  void expect_nothing_lost() const {
    expect_each_run_once();
    EXPECT_EQ(slurm.tasks.size(), 7);
    EXPECT_EQ(slurm.cancelled, 0);
  }

  int runs = 0;
  ScratchFolder folder;
  std::vector<Job> jobs = make_jobs();
  StandIn slurm{jobs};
  Runner runner{{}};
  ClusterOptions options{
      .worker = {"reprove"}, .cache = folder.path(), .scheduler = slurm.scheduler()};
};

TEST_F(Cluster, ATaskLivesInEveryStateButThoseThatEndIt) {
  slurm.schedule = [&](StandIn::Task& task) {
    task.state = Strings{"CONFIGURING", "STOPPED",   "SUSPENDED", "RESIZING",
                         "REQUEUED",    "STAGE_OUT", "UNHEARD_OF"}[task.index];
    if (slurm.now > 1000) slurm.run_for(0, task);
  };
  dispatch();
  expect_nothing_lost();
}

TEST_F(Cluster, WaitsOutAControllerThatIsDownAtTheStartOrForHours) {
  options.most_queued = 4;
  slurm.schedule = [&](StandIn::Task& task) { slurm.run_for(8000, task); };
  slurm.fault = [&](const Strings&) {
    return slurm.now < 100 || (slurm.now > 200 && slurm.now < 20000) ? unreachable : "";
  };
  EXPECT_THAT(dispatch(), HasSubstr("the tasks go on. It says: Unable to contact"));
  expect_nothing_lost();
}

TEST_F(Cluster, AdoptsAnArrayThatArrivedThoughSbatchTimedOut) {
  slurm.fault = [&](const Strings& command) {
    if (command[0] != "sbatch") return "";
    slurm.accept(command);
    return timed_out;
  };
  EXPECT_THAT(dispatch(), HasSubstr("job 101 was submitted after all"));
  expect_nothing_lost();
}

TEST_F(Cluster, ResubmitsAnArrayThatDidNotArriveAtNoCostInRetries) {
  options.retries = 0;
  slurm.fault = [&](const Strings& command) {
    return command[0] == "sbatch" && slurm.now < 600 ? timed_out : "";
  };
  dispatch();
  expect_nothing_lost();
  EXPECT_LT(slurm.sbatch_calls.size(), 20);
}

TEST_F(Cluster, CancelsAnArrayThatArrivesAfterItsReplacement) {
  slurm.fault = [&](const Strings& command) {
    if (slurm.tasks.size() == 7) slurm.accept(slurm.sbatch_calls[0]);
    return command[0] == "sbatch" && slurm.sbatch_calls.size() == 1 ? timed_out : "";
  };
  dispatch();
  expect_each_run_once();
  EXPECT_EQ(slurm.cancelled, 7);
}

TEST_F(Cluster, FillsAQueueThatTakesThreeAtATimeHoweverLongTheyRun) {
  slurm.schedule = [&](StandIn::Task& task) { slurm.run_for(5000, task); };
  slurm.fault = [&](const Strings& command) {
    return command[0] == "sbatch" && slurm.live() + StandIn::array_size(command) > 3 ? too_many
                                                                                     : "";
  };
  EXPECT_THAT(dispatch(), HasSubstr("trying again. It says: QOSMaxSubmitJobPerUserLimit"));
  expect_nothing_lost();
  EXPECT_EQ(slurm.most_live, 3);
  EXPECT_LT(slurm.now, 3 * 5200);
}

TEST_F(Cluster, GivesUpOnAQueueThatIsEmptyAndTakesNothing) {
  slurm.fault = [&](const Strings& command) { return command[0] == "sbatch" ? too_many : ""; };
  dispatch();
  EXPECT_THAT(runner.refusals(jobs), ElementsAre(HasSubstr("took nothing for 1 h")));
  EXPECT_NEAR(slurm.now, 3600, 60);
}

TEST_F(Cluster, MaxQueuedCountsATaskUntilSlurmHasEndedIt) {
  options.most_queued = 2;
  slurm.schedule = [&](StandIn::Task& task) {
    if (task.state == "PENDING" && slurm.deliver(task)) task.state = "COMPLETING";
    if (slurm.now > task.submitted_at + 20) task.state = "COMPLETED";
  };
  dispatch();
  EXPECT_EQ(runner.counts().computed, 7);
  EXPECT_EQ(slurm.most_live, 2);
  EXPECT_EQ(slurm.cancelled, 0);
}

TEST_F(Cluster, TimeIsCappedByThePartitionThatIsAskedForOnRetriesToo) {
  options.sbatch_options = {"--partition=long"};
  slurm.schedule = [&](StandIn::Task& task) {
    task.state = task.array > 101 && slurm.deliver(task) ? "COMPLETED" : "FAILED";
  };
  EXPECT_THAT(dispatch(), HasSubstr("task 101_0 ended with 1 job to do (FAILED); resubmitting"));
  EXPECT_THAT(slurm.sbatch_calls, ElementsAre(Contains("--time=64"), Contains("--time=128")));
  expect_each_run_once();
}

TEST_F(Cluster, WaitsForResultsThatTheFileSystemShowsAMinuteLate) {
  slurm.schedule = [&](StandIn::Task& task) { task.state = "COMPLETED"; };
  slurm.fault = [&](const Strings&) {
    for (const StandIn::Task& task : slurm.tasks) {
      if (slurm.now < 61 || runs == 7) break;
      EXPECT_TRUE(slurm.deliver(task));
    }
    return "";
  };
  dispatch();
  expect_nothing_lost();
}

TEST_F(Cluster, FailsJobsWhoseTasksVanishWithoutAResult) {
  options.retries = 1;
  slurm.fault = [&](const Strings&) {
    slurm.tasks.clear();
    return "";
  };
  dispatch();
  EXPECT_THAT(runner.outcome(jobs[0]).failure, HasSubstr("gave up after 2 attempts"));
  EXPECT_THAT(runner.outcome(jobs[0]).failure, HasSubstr("it left no log"));
  EXPECT_EQ(slurm.sbatch_calls.size(), 2);
}

TEST_F(Cluster, ATaskThatCanNeverStartIsRefusedAndTheOthersFinish) {
  slurm.schedule = [&](StandIn::Task& task) {
    if (task.index > 0) return slurm.run_for(500, task);
    task.reason = "QOSMaxWallDurationPerJobLimit";
  };
  dispatch();
  EXPECT_THAT(runner.refusals(jobs), ElementsAre(HasSubstr("(QOSMaxWallDurationPerJobLimit)")));
  EXPECT_EQ(runner.counts().computed, 6);
  EXPECT_EQ(slurm.cancelled, 1);
}

TEST_F(Cluster, AFailedLaunchIsTriedAgainAndThenReported) {
  slurm.schedule = [&](StandIn::Task& task) {
    if (task.index > 0) return slurm.run_for(1, task);
    task.reason = "launch failed requeued held";
  };
  dispatch();
  EXPECT_THAT(runner.refusals(jobs),
              ElementsAre(HasSubstr("in 3 attempts (launch failed requeued held)")));
  EXPECT_EQ(runner.counts().computed, 6);
  EXPECT_EQ(slurm.live(), 0);
}

TEST_F(Cluster, AReasonThatMayBeAnotherPartitionsOrAnOutagesIsNotFinal) {
  options.sbatch_options = {"--partition=long,short"};
  slurm.schedule = [&](StandIn::Task& task) {
    task.reason = task.index == 0 ? "PartitionTimeLimit" : "InvalidAccount";
    if (task.index < 6 && slurm.now > (task.index == 0 ? 9000 : 300)) slurm.run_for(0, task);
  };
  dispatch();
  EXPECT_THAT(runner.refusals(jobs), ElementsAre(HasSubstr("(InvalidAccount)")));
  EXPECT_EQ(runner.counts().computed, 6);
}

TEST_F(Cluster, ARetryThatAsksTooMuchFallsBackAndANodesFaultAsksNoMore) {
  options.sbatch_options = {"--partition=long"};
  slurm.schedule = [&](StandIn::Task& task) {
    if (task.array == 101) task.state = "FAILED";
    if (task.array == 102) task.reason = "QOSMaxWallDurationPerJobLimit";
    if (task.array == 103) task.reason = "launch failed requeued held";
    if (task.array == 104) slurm.run_for(1, task);
  };
  dispatch();
  EXPECT_THAT(slurm.sbatch_calls, ElementsAre(Contains("--time=64"), Contains("--time=128"),
                                              Contains("--time=64"), Contains("--time=64")));
  expect_each_run_once();
}

TEST_F(Cluster, ATaskThatSlurmStartsAnewSkipsWhatItHasDelivered) {
  slurm.schedule = [&](StandIn::Task& task) {
    EXPECT_TRUE(slurm.deliver(task));
    slurm.run_for(0, task);
  };
  dispatch();
  expect_nothing_lost();
}

TEST_F(Cluster, AnSqueueThatStaysBrokenEndsTheRun) {
  slurm.schedule = [](StandIn::Task& /*task*/) {};
  slurm.fault = [&](const Strings& command) {
    return command[0] == "squeue" && slurm.now > 0 ? "unrecognized option" : "";
  };
  EXPECT_THROW(dispatch(), Error);
  EXPECT_EQ(slurm.cancelled, 7);
}

TEST_F(Cluster, AWaitThatMayEndIsNamedOnce) {
  slurm.schedule = [&](StandIn::Task& task) {
    task.reason = "JobHeldAdmin";
    if (slurm.now > 9000) slurm.run_for(0, task);
  };
  const std::string log = dispatch();
  EXPECT_THAT(log, HasSubstr("Slurm's reason is JobHeldAdmin"));
  EXPECT_EQ(log.find("JobHeldAdmin"), log.rfind("JobHeldAdmin"));
  expect_nothing_lost();
}

TEST_F(Cluster, RanksAreTasksOnAnyNodes) {
  jobs[6].ranks = 256;
  jobs[6].memory = 256 * 1e9;
  Strings asked;
  slurm.fault = [&](const Strings& command) {
    if (std::ranges::count(command, "--ntasks=256") > 0) asked = command;
    return "";
  };
  dispatch();
  EXPECT_THAT(asked,
              testing::IsSupersetOf({"--array=0-0", "--cpus-per-task=1", "--mem-per-cpu=2048M"}));
  EXPECT_THAT(asked, testing::Not(testing::Contains(HasSubstr("--nodes"))));
  expect_nothing_lost();
}

TEST_F(Cluster, ARefusedRequestCostsNoOtherTask) {
  jobs[6].cores = 4;
  slurm.fault = [&](const Strings& command) {
    return std::ranges::count(command, "--cpus-per-task=4") > 0
               ? "Memory specification can not be satisfied"
               : "";
  };
  dispatch();
  EXPECT_THAT(runner.refusals(jobs), ElementsAre(HasSubstr("satisfied (--no-mem leaves")));
  EXPECT_EQ(runner.counts().computed, 6);
}

TEST_F(Cluster, MemoryIsLeftOutWhereTheSiteObjectsToIt) {
  slurm.fault = [&](const Strings& command) {
    return std::ranges::count(command, "--mem=256M") > 0 ? "--mem is not allowed here" : "";
  };
  EXPECT_THAT(dispatch(), HasSubstr("Trying without --mem"));
  expect_nothing_lost();
}

TEST_F(Cluster, MemoryIsLeftOutOnRequest) {
  options.leaves_out_memory = true;
  dispatch();
  EXPECT_THAT(slurm.sbatch_calls, ElementsAre(Not(Contains(StartsWith("--mem")))));
}

TEST_F(Cluster, WithoutSlurmItDoesNotWait) {
  slurm.fault = [](const Strings&) { return "env: 'scontrol': No such file or directory"; };
  EXPECT_THROW(dispatch(), Error);
  EXPECT_EQ(slurm.now, 0);
}

}  // namespace
}  // namespace reprove::slurm
