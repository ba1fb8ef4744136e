// Sums over a thread block and over a warp, by CUB.
#pragma once

// Left in, these parts of CUB would add seconds to each of nvcc's passes.
#define CCCL_DISABLE_FP16_SUPPORT
#define CCCL_DISABLE_BF16_SUPPORT
#define CCCL_DISABLE_NVTX

#include <cub/block/block_reduce.cuh>
#include <cub/warp/warp_scan.cuh>

#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

__device__ __forceinline__ u32 thread_in_grid() {
  return blockIdx.x * thread_block_size + threadIdx.x;
}
__device__ __forceinline__ u32 threads_of_grid() { return gridDim.x * thread_block_size; }

template <class T, u32 Threads = thread_block_size>
using SumStorage = typename cub::BlockReduce<T, Threads>::TempStorage;

/// Every thread of the thread block calls this, and thread 0 gets the sum.
template <u32 Threads = thread_block_size, class T>
__device__ __forceinline__ T sum_over_thread_block(T own, SumStorage<T, Threads>& storage) {
  return cub::BlockReduce<T, Threads>(storage).Reduce(own,
                                                      [](const T& a, const T& b) { return a + b; });
}

struct WarpSums {
  u32 before;  ///< of the lanes below this one
  u32 total;
};

/// Every lane of the warp calls this.
__device__ __forceinline__ WarpSums sums_over_warp(u32 own) {
  cub::WarpScan<u32>::TempStorage unused;  // a scan of a whole warp only shuffles
  WarpSums sums{};
  cub::WarpScan<u32>(unused).ExclusiveSum(own, sums.before, sums.total);
  return sums;
}

}  // namespace matsq::kernels::cuda
