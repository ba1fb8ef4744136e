// The CUDA kernels of method gray, and their arguments: one that walks into a window in global
// memory (plain_order.cu), and one that keeps a corner in shared memory (corner_order.cu).
#pragma once

#include "common/gpu.hpp"
#include "common/tally.hpp"
#include "cuda/kernel.hpp"
#include "gray/shared_memory/layout.h"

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

struct CornerArguments {
  CornerParameters launch;
  Tally* partials;
};

cuda::Kernel<CornerArguments> corner_kernel(u32 table_bytes, bool is_cut);

/// For whole corners and 64 KiB, with twice the threads: as many as two thread blocks would have,
/// for a multiprocessor that has room for only one table.
cuda::Kernel<CornerArguments> wide_corner_kernel();

}  // namespace matsq::kernels::gray
