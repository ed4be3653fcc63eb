#include "reprove/harness/base/memory.hpp"

#include <algorithm>
#include <fstream>
#include <string>

#include "reprove/harness/base/cgroup.hpp"

namespace reprove {

double available_memory() {
  double bytes = cgroup_limits().free_bytes;
  std::ifstream info("/proc/meminfo");
  for (std::string word; info >> word;) {
    if (double kibibytes = 0; word == "MemAvailable:" && info >> kibibytes)
      bytes = std::min(bytes, 1024 * kibibytes);
  }
  return std::max(bytes, 1.0);  // to a solver, a limit of 0 is none
}

}  // namespace reprove
