#pragma once

#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

/// 1 << position % 32, in one instruction.
__device__ __forceinline__ u32 mask_of(u32 position) { return __funnelshift_l(0, 1, position); }

/// 32-bit atomics are the native ones in shared memory, and move half the data in global memory.
template <class Position>
__device__ __forceinline__ void set_bit(u64* table, Position position) {
  atomicOr(reinterpret_cast<u32*>(table) + static_cast<u32>(position / 32),
           mask_of(static_cast<u32>(position)));
}

/// Returns the sum as it was before.
__device__ __forceinline__ u64 add_atomically(u64* sum, u64 term) {
  using Word = unsigned long long;
  return atomicAdd(reinterpret_cast<Word*>(sum), Word{term});
}

}  // namespace matsq::kernels::cuda
