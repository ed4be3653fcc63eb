#include "reprove/harness/run/runner.hpp"

#include <cmath>
#include <list>
#include <mutex>
#include <thread>

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/run/stored.hpp"

namespace reprove {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Running : public testing::Test {
 protected:
  Job job(const std::string& name, double value = 1, double cost = 1) {
    return {name, "version 1", cost, [this, name, value](const JobContext&) {
              ran_.push_back(name);
              if (value < 0) throw Error("it broke");
              return Output{{{"value", {value}}, {"none", {}}}, {{"log", "text"}}};
            }};
  }

  Runner& run(const std::vector<Job>& jobs) {
    Runner& runner = runners_.emplace_back(RunOptions{.threads = 1, .cache = folder_.path()});
    runner.request(jobs);
    runner.run();
    return runner;
  }

  ScratchFolder folder_;
  std::list<Runner> runners_;
  Strings ran_;
};

TEST_F(Running, SharedJobsRunOnceAndLongestFirst) {
  run({job("short", 1, 1), job("long", 1, 9), job("short", 1, 1), job("middle", 1, 5)});
  EXPECT_THAT(ran_, ElementsAre("long", "middle", "short"));
}

TEST_F(Running, NeverStartsMoreThanFitsInMemory) {
  std::mutex mutex;
  double in_use = 0;
  std::vector<Job> jobs;
  for (const double memory : {6, 6, 3, 12, 4, 4, 4, 1}) {
    const auto work = [&, memory](const JobContext&) {
      std::unique_lock lock(mutex);
      in_use += memory;
      EXPECT_TRUE(in_use <= 10 || in_use == memory) << in_use;
      lock.unlock();
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
      lock.lock();
      in_use -= memory;
      return Output{};
    };
    jobs.push_back({.name = std::to_string(jobs.size()), .run = work, .memory = memory});
  }
  Runner runner({.threads = 4, .memory = 10});
  runner.request(jobs);
  runner.run();
  EXPECT_EQ(runner.counts().computed, 8U);
}

TEST_F(Running, TheCacheReturnsTheSameBitsUntilParametersOrCodeChange) {
  Job first = job("a", 0.1 + 0.2);
  const Output computed = *run({first}).outputs({first})[0];
  EXPECT_EQ(*run({first}).outputs({first})[0], computed);
  EXPECT_THAT(ran_, ElementsAre("a"));
  first.code = "version 2";
  run({first, job("b")});
  EXPECT_THAT(ran_, ElementsAre("a", "a", "b"));
}

TEST_F(Running, ADamagedOrMisplacedEntryIsRecomputed) {
  run({job("a"), job("b")});
  const Path entry = folder_ / "jobs" / job("a").key();
  const std::string whole = read_file(entry);
  std::string altered = whole;
  altered.back() ^= 1;
  for (const std::string& damaged : {altered, whole.substr(0, 60), std::string(),
                                     read_file(folder_ / "jobs" / job("b").key())}) {
    write_file(entry, damaged);
    EXPECT_EQ(run({job("a")}).counts().computed, 1U);
  }
}

TEST_F(Running, FailuresAndNonFiniteResultsAreNeverCached) {
  const std::vector jobs{job("breaks", -1), job("nan", std::nan("")), job("fine")};
  run(jobs);
  const Runner& again = run(jobs);
  EXPECT_THAT(ran_, ElementsAre("breaks", "nan", "fine", "breaks", "nan"));
  EXPECT_THAT([&] { return again.outputs({jobs[0]}); }, refuses_with("breaks: it broke"));
  EXPECT_THAT([&] { return again.outputs({jobs[1]}); }, refuses_with("came out as nan"));
  EXPECT_EQ(again.outputs({jobs[2]})[0]->value("value"), 1);
}

TEST_F(Running, AnUnwritableCacheOnlyWarns) {
  write_file(folder_ / "jobs", "a file where the folder should be");
  const Runner& runner = run({job("a")});
  EXPECT_EQ(runner.counts().computed, 1U);
  EXPECT_THAT(runner.warnings(), ElementsAre(HasSubstr("not cached")));
}

TEST_F(Running, AStoredSolutionServesOnlyItsOwnJobAndOnlyUndamaged) {
  Job fine = job("fine grid");
  fine.stored = {.file = folder_ / "u.csv", .array = "u", .read_instead = true};
  EXPECT_THAT([&] { read_stored_solution(fine); }, refuses_with("is missing"));
  write_file(fine.stored->file, stored_solution_text(fine, {0.1, -2e-300, 3}));
  EXPECT_THAT(run({fine}).outputs({fine})[0]->array("u"), ElementsAre(0.1, -2e-300, 3));
  EXPECT_TRUE(ran_.empty());

  Job other = fine;
  other.name = "finer grid";
  EXPECT_THAT([&] { read_stored_solution(other); }, refuses_with("was not made by"));
  write_file(fine.stored->file, replace_all(read_file(fine.stored->file), "\n0.1\n", "\n0.2\n"));
  EXPECT_THAT([&] { read_stored_solution(fine); }, refuses_with("checksum"));
}

TEST_F(Running, AnEstimateIsTheLongestJobOnItsCoresOrAnEqualShare) {
  const Runner runner({.threads = 2});
  Job longest = job("long", 1, 40);
  EXPECT_THAT(runner.estimate({longest, job("short", 1, 10)}), HasSubstr("roughly 40 s"));
  longest.cores = 8;
  EXPECT_THAT(runner.estimate({longest, job("short", 1, 10)}), HasSubstr("roughly 25 s"));
  longest.cost_is_seconds = false;
  EXPECT_THAT(runner.estimate({longest}), HasSubstr("would give an estimate"));
}

}  // namespace
}  // namespace reprove
