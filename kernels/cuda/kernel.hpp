// What device code and its callers share. nvcc reads headers three times, so this one stays light.
#pragma once

#include <cuda_runtime.h>

#include "common/portable.hpp"

namespace matsq::kernels::cuda {

constexpr u32 thread_block_size = 256;
constexpr u32 warp_lanes = 32;

/// How many thread blocks have so many threads.
constexpr u32 thread_blocks_for(u64 threads) { return divide_up(threads, thread_block_size); }

/// A kernel that takes one structure. Where that has `partials`, every thread block writes one
/// tally there, and the host adds them up.
template <class Arguments>
struct Kernel {
  void (*function)(Arguments);
  u32 threads = thread_block_size;
  u32 dynamic_shared_bytes = 0;

  const void* address() const { return reinterpret_cast<const void*>(function); }
};

}  // namespace matsq::kernels::cuda
