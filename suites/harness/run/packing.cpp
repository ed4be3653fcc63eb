#include "reprove/harness/run/packing.hpp"

#include <algorithm>
#include <set>

namespace reprove {
namespace {

// Estimates are for one kind of processor, and reprove itself needs some of both.
constexpr double time_margin = 4;
constexpr double time_to_start = 120;
constexpr double memory_margin = 1.5;
constexpr double memory_to_start = 250e6;
constexpr double memory_if_unknown = 1e9;

void add(const Job& job, int most_cores, Task& task) {
  const int cores = std::min(job.cores, most_cores);
  const double seconds = job.time_limit > 0 ? job.time_limit : time_margin * job.cost / cores;
  const double memory = job.memory == 0 && job.time_limit > 0 ? memory_if_unknown * job.ranks
                                                              : memory_margin * job.memory;
  task.seconds = std::max(task.seconds, time_to_start) + seconds;
  task.memory = std::max(task.memory, memory_to_start + memory);
  task.cores = std::max(task.cores, cores);
  task.ranks = std::max(task.ranks, job.ranks);
  task.jobs.push_back(job);
}

}  // namespace

std::vector<Job> shard_of(std::vector<Job> jobs, int index, int count) {
  std::vector<std::tuple<double, std::string, std::size_t>> order;
  for (std::size_t i = 0; i < jobs.size(); ++i)
    order.emplace_back(-jobs[i].cost, jobs[i].identity(), i);
  std::ranges::sort(order);
  std::set<std::pair<double, int>> loads;
  for (int shard = 1; shard <= count; ++shard) loads.emplace(0, shard);

  std::vector<Job> chosen;
  for (const auto& [negated_cost, identity, i] : order) {
    const auto [load, shard] = loads.extract(loads.begin()).value();
    loads.emplace(load - negated_cost, shard);
    if (shard == index) chosen.push_back(std::move(jobs[i]));
  }
  return chosen;
}

std::vector<Task> packed(const std::vector<Job>& jobs, double pack_seconds, int most_cores) {
  std::vector<Task> tasks;
  std::map<std::string, std::size_t> by_turn;
  std::size_t open = 0;
  double room = -1;
  for (const Job& job : jobs) {
    std::size_t place = tasks.size();
    if (!job.turn.empty()) {
      place = by_turn.try_emplace(job.turn, place).first->second;
    } else if (job.cores * job.ranks == 1 && job.cost < pack_seconds) {
      if (job.cost > room) std::tie(open, room) = std::pair(place, pack_seconds);
      place = open;
      room -= job.cost;
    }
    if (place == tasks.size()) tasks.emplace_back();
    add(job, most_cores, tasks[place]);
  }
  return tasks;
}

}  // namespace reprove
