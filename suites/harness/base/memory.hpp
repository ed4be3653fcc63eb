#pragma once

namespace reprove {

/// Bytes that could be taken now without swapping or passing a cgroup's limit; infinite if unknown.
double available_memory();

}  // namespace reprove
