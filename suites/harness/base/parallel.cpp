#include "reprove/harness/base/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "reprove/harness/base/cgroup.hpp"

namespace reprove {

int core_count() {
  static const int count = static_cast<int>(
      std::clamp<double>(std::ceil(cgroup_limits().cores), 1, tbb::info::default_concurrency()));
  return count;
}

void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work,
                 const Budget& budget) {
  // Jobs that wait for other programs may usefully outnumber the cores.
  const tbb::global_control pool(tbb::global_control::max_allowed_parallelism,
                                 std::max(threads, core_count()));
  std::mutex mutex;
  std::set<std::size_t> running;
  std::size_t next = 0;
  const auto next_fits = [&] {
    if (running.empty() || budget.needs.empty()) return true;
    double needed = budget.needs[next];
    for (const std::size_t index : running) needed += budget.needs[index];
    return needed <= budget.limit;
  };
  tbb::task_arena(threads).execute([&] {
    tbb::task_group workers;
    std::function<void(std::size_t)> start_more = [&](std::size_t finished) {
      const std::lock_guard lock(mutex);
      running.erase(finished);
      for (; next < count && std::ssize(running) < threads && next_fits(); ++next) {
        running.insert(next);
        workers.run([&, index = next] {
          work(index);
          start_more(index);
        });
      }
    };
    start_more(count);
    workers.wait();
  });
}

}  // namespace reprove
