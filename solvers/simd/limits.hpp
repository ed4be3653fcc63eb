// Loops that each keep one part of a core busy and do nothing else. Timed, they give the limits
// that docs/performance.md holds the kernels against. Each does about `count` operations on
// doubles.
#pragma once

#include <cstddef>
#include <span>

namespace reprove::simd {

enum class Operation {
  multiply_add,  ///< independent ones, in whole vectors; likewise the next two
  square_root,
  division,
  chained_multiply_add,  ///< each waiting for the one before
};

/// The result means nothing, but keeps the compiler from leaving the work out.
double repeat(Operation operation, std::ptrdiff_t count);

/// Sets the last third to the sum of the other two.
void add_thirds(std::span<double> values);

}  // namespace reprove::simd
