#include "reprove/harness/run/packing.hpp"

#include <gmock/gmock.h>

#include <set>

namespace reprove {
namespace {

std::vector<Job> costing(const std::vector<double>& costs) {
  std::vector<Job> jobs;
  for (const double cost : costs)
    jobs.push_back({.name = std::to_string(jobs.size()), .cost = cost});
  return jobs;
}

TEST(Packing, ShardsShareEveryJobEvenlyInAnyOrder) {
  const std::vector<Job> jobs = costing({9, 1, 1, 4, 1, 5, 3, 1, 1, 1});
  std::multiset<std::string> names;
  for (const int index : {1, 2, 3}) {
    const std::vector<Job> share = shard_of(jobs, index, 3);
    const std::vector<Job> again = shard_of({jobs.rbegin(), jobs.rend()}, index, 3);
    EXPECT_EQ(total_cost(share), 9);
    EXPECT_TRUE(std::ranges::equal(share, again, {}, &Job::name, &Job::name));
    for (const Job& job : share) names.insert(job.name);
  }
  EXPECT_THAT(names, testing::ElementsAre("0", "1", "2", "3", "4", "5", "6", "7", "8", "9"));
}

TEST(Packing, TinyJobsShareATaskAndLargeOnesAskForWhatTheyNeed) {
  std::vector<Job> jobs = costing({8000, 100, 100, 25, 25, 25, 1});
  jobs[0].cores = 8;
  jobs[0].memory = 4e9;
  jobs[1].turn = jobs[2].turn = "one file";
  const std::vector<Task> tasks = packed(jobs, 60, 4);
  std::vector<std::size_t> sizes;
  for (const Task& task : tasks) sizes.push_back(task.jobs.size());
  EXPECT_THAT(sizes, testing::ElementsAre(1, 2, 2, 2));
  EXPECT_EQ(tasks[0].cores, 4);
  EXPECT_GT(tasks[0].seconds, 2000);
  EXPECT_GT(tasks[0].memory, 4e9);
  EXPECT_LT(tasks[2].memory, 1e9);
}

}  // namespace
}  // namespace reprove
