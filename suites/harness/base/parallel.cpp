#include "reprove/harness/base/parallel.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>

namespace reprove {

int core_count() { return tbb::info::default_concurrency(); }

void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work) {
  // Jobs that wait for other programs may usefully outnumber the cores.
  const tbb::global_control pool(tbb::global_control::max_allowed_parallelism,
                                 std::max(threads, core_count()));
  std::atomic<std::size_t> next = 0;
  tbb::task_arena(threads).execute([&] {
    tbb::task_group workers;
    for (int i = 0; i < threads; ++i) {
      workers.run([&] {
        for (std::size_t index = next++; index < count; index = next++) work(index);
      });
    }
    workers.wait();
  });
}

}  // namespace reprove
