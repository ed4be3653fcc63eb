#pragma once

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace reprove {

/// Treats numbers below 1e-308 as zero on this thread while it lives. A numerical precursor decays
/// through that range ahead of every wave, and many x86 processors are very slow there.
class [[maybe_unused]] FlushSubnormals {
#ifdef __SSE2__
 public:
  FlushSubnormals() { _mm_setcsr(saved_ | flush_results | flush_operands); }
  ~FlushSubnormals() { _mm_setcsr(saved_); }
  FlushSubnormals(const FlushSubnormals&) = delete;
  FlushSubnormals& operator=(const FlushSubnormals&) = delete;

 private:
  static constexpr unsigned flush_results = 0x8000;
  static constexpr unsigned flush_operands = 0x0040;
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace reprove
