// The CUDA kernels of method direct, and their arguments.
#pragma once

#include "common/tally.hpp"
#include "common/unit.hpp"
#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

struct DirectArguments {
  Powers powers;
  u64* table;
  u64 first;  ///< the window is bits first, ..., last
  u64 last;
  u64 first_block;
  u32 block_count;
  Tally* partials;
};

/// Its partial tallies have the visits as `matrices`, and those that it rejected as `squares`.
Kernel<DirectArguments> direct_kernel(int n, const Powers& powers);

/// For fields other than GF(2). It takes no blocks.
Kernel<DirectArguments> direct_tally_kernel(int n);

}  // namespace matsq::kernels::cuda
