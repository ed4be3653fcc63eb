// What Slurm, systemd or a container allows this process, in cgroups of either version.
#pragma once

#include <cmath>

#include "reprove/harness/base/files.hpp"

namespace reprove {

/// The tightest limits of the process's own cgroup and of those above it; infinite if there is
/// none.
struct CgroupLimits {
  double cores = HUGE_VAL;       ///< its quota of CPU time, which may be a fraction of a core
  double free_bytes = HUGE_VAL;  ///< the limit, less what the cgroup holds and cannot give back
};

/// `process` is the process's folder in /proc.
CgroupLimits cgroup_limits(const Path& process = "/proc/self");

}  // namespace reprove
