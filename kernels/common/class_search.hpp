// The interface to a method that takes one root of each class, and so has no bitset and no units.
#pragma once

#include "common/worker.hpp"

namespace matsq::kernels {

struct ClassRequest {
  int n = 0;
  Ring ring = Ring::field;  ///< the field is GF(2)
  int threads = 1;
  u64 memory_bytes = ~u64{0};  ///< for its lists and tables
};

struct ClassCount {
  u64 matrices = 0;  ///< all that have a square of zeros and ones
  u64 squares = 0;
  u64 visited = 0;  ///< the roots that were squared, in all passes
  int passes = 0;
};

/// `walked` is the share of all passes.
struct ClassControl : Control {
  std::atomic<int> passes{1};  ///< about how many the memory makes it take
};

struct SelfCheckFailed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace matsq::kernels
