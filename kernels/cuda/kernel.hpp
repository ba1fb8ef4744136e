// What device code and its callers share. nvcc reads headers three times, so this one stays light.
#pragma once

#include <cuda_runtime.h>

#include "common/portable.hpp"

namespace matsq::kernels::cuda {

constexpr u32 block_threads = 256;
constexpr u32 warp_lanes = 32;

/// How many blocks have so many threads.
constexpr u32 blocks_for(u64 threads) { return divide_up(threads, block_threads); }

/// A kernel of block_threads threads a block that takes one structure. Where that has `partials`,
/// every block writes one tally there, and the host adds them up.
template <class Arguments>
struct Kernel {
  void (*function)(Arguments);

  const void* address() const { return reinterpret_cast<const void*>(function); }
};

}  // namespace matsq::kernels::cuda
