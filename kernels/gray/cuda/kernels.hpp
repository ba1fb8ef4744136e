// The CUDA kernels of method gray, and their arguments.
#pragma once

#include "common/tally.hpp"
#include "cuda/kernel.hpp"
#include "gray/block.h"

namespace matsq::kernels::gray {

struct WindowArguments {
  u64* table;
  u64 first;  ///< the window is bits first, ..., first + span
  u64 span;
  u64 first_block;  ///< of 2^thread_steps_log(n) matrices
  u32 block_count;
  Tally* partials;
};

cuda::Kernel<WindowArguments> window_kernel(int n, bool whole_bitset);

struct BatchArguments {
  BatchOnGpu batch;
  u32 blocks;
  u32 blocks_a_thread;
  Tally* partials;
};

cuda::Kernel<BatchArguments> batch_kernel(int n, bool is_cut);

struct BatchTallyArguments {
  const u64* table;
  u32 words;
  u32 first_corner;
  Tally* partials;
};

cuda::Kernel<BatchTallyArguments> batch_tally_kernel(int n);

}  // namespace matsq::kernels::gray
