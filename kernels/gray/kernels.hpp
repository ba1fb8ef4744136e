// The CUDA kernels of method gray, and their arguments.
#pragma once

#include "common/tally.hpp"
#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

struct GrayArguments {
  u64* table;
  u64 first;  ///< the window is bits first, ..., first + span
  u64 span;
  u64 first_block;  ///< of 2^gray_steps_log(n) matrices
  u32 block_count;
  Tally* partials;
};

MATSQ_INLINE constexpr int gray_steps_log(int n) { return smaller(n * n, 9); }

Kernel<GrayArguments> gray_kernel(int n, bool whole_bitset);

}  // namespace matsq::kernels::cuda
