// Shared memory, for the files named *.h. opencl/prelude.cl has the same names.
#pragma once

#include "cuda/atomics.cuh"

namespace matsq::kernels::cuda {

/// As much as the Kernel asks for. More than 48 KiB can be had in no other way.
#ifdef __CUDACC__
__device__ __forceinline__ u32* dynamic_shared_memory() {
  extern __shared__ __align__(16) u32 words[];
  return words;
}
#else
u32* dynamic_shared_memory();
#endif

__device__ __forceinline__ void block_barrier() { __syncthreads(); }

/// Sets bit `place` % 32 of the word that lies so many bytes into the table.
__device__ __forceinline__ void set_shared_bit(u32* table, u32 offset, u32 place) {
  assert(offset % 4 == 0);
  atomicOr(reinterpret_cast<u32*>(reinterpret_cast<char*>(table) + offset), mask_of(place));
}

/// Both return the sum as it was before.
__device__ __forceinline__ u32 atomic_add_shared(u32* sum, u32 term) {
  return atomicAdd(sum, term);
}
__device__ __forceinline__ u32 atomic_add_global(u32* sum, u32 term) {
  return atomicAdd(sum, term);
}

}  // namespace matsq::kernels::cuda
