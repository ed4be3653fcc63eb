#include "reprove/harness/base/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <array>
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

void in_ranges(std::size_t count, std::size_t size,
               const std::function<void(std::size_t, std::size_t)>& work) {
  if (count <= size) return work(0, count);
  static tbb::task_arena arena(core_count());
  arena.execute([&] {
    tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count, size),
                      [&](const auto& range) { work(range.begin(), range.end()); });
  });
}

void side_by_side(const std::function<void(std::size_t)>& work) {
  std::array<std::exception_ptr, 2> errors;
  in_ranges(2, 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t side = begin; side < end; ++side) {
      try {
        work(side);
      } catch (...) {
        errors.at(side) = std::current_exception();
      }
    }
  });
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace reprove
