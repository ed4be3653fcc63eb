#include "reprove/tools/command/affinity.hpp"

#include <sched.h>

#include <array>

namespace reprove::cli {
namespace {

std::array<cpu_set_t, 8> cores_at_start;  // 1024 in each

void record_affinity() { ::sched_getaffinity(0, sizeof cores_at_start, cores_at_start.data()); }

// The dynamic loader calls what is in this section before it initialises any library.
[[gnu::used, gnu::section(".preinit_array")]] void (*const before_libraries)() = record_affinity;

}  // namespace

// If nothing was recorded, the kernel refuses the empty set.
void restore_affinity() { ::sched_setaffinity(0, sizeof cores_at_start, cores_at_start.data()); }

}  // namespace reprove::cli
