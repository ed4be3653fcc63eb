#pragma once

namespace reprove::cli {

/// Gives the process back the cores that it was started with. muparser brings OpenMP's library,
/// which binds us to one core as it loads if OMP_PROC_BIND or OMP_PLACES is set, as is usual on a
/// cluster. Users' programs would inherit that.
void restore_affinity();

}  // namespace reprove::cli
