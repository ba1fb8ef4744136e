// Sums over a block and over a warp, by CUB.
#pragma once

// Left in, these parts of CUB would add seconds to each of nvcc's passes.
#define CCCL_DISABLE_FP16_SUPPORT
#define CCCL_DISABLE_BF16_SUPPORT
#define CCCL_DISABLE_NVTX

#include <cub/block/block_reduce.cuh>
#include <cub/warp/warp_scan.cuh>

#include "cuda/kernel.hpp"

namespace matsq::kernels::cuda {

template <class T>
using BlockSumStorage = typename cub::BlockReduce<T, block_threads>::TempStorage;

/// Every thread of the block calls this, and thread 0 gets the sum.
template <class T>
__device__ __forceinline__ T sum_over_block(T own, BlockSumStorage<T>& storage) {
  return cub::BlockReduce<T, block_threads>(storage).Reduce(
      own, [](const T& a, const T& b) { return a + b; });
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
