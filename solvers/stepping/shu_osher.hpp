#pragma once

#include <array>

namespace reprove::stepping {

// The weights b of y[k+1] = (1 - b) y[0] + b (y[k] + dt f(y[k])), for kernels that fuse a stage
// with its right-hand side or change the order of work within a stage.
inline constexpr std::array<double, 2> ssprk2_weights{1.0, 1.0 / 2};
inline constexpr std::array<double, 3> ssprk3_weights{1.0, 1.0 / 4, 2.0 / 3};

}  // namespace reprove::stepping
