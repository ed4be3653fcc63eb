#pragma once

namespace reprove {

/// Bytes that could be taken now without swapping or passing a container's limit; 0 if unknown.
double available_memory();

}  // namespace reprove
