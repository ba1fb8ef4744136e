// From threads' tallies to one Partial a block.
#pragma once

#include <cub/block/block_reduce.cuh>

#include "cuda/kernels.hpp"

namespace matsq::kernels::cuda {

struct AddPartials {
  __device__ Partial operator()(const Partial& a, const Partial& b) const {
    return {a.tally + b.tally, a.unfinished + b.unfinished};
  }
};

/// Every thread of the block calls this, once.
__device__ __forceinline__ void write_partial(Partial own, Partial* partials) {
  using BlockReduce = cub::BlockReduce<Partial, block_threads>;
  __shared__ BlockReduce::TempStorage storage;
  const Partial sum = BlockReduce(storage).Reduce(own, AddPartials{});
  if (threadIdx.x == 0) partials[u64{blockIdx.y} * gridDim.x + blockIdx.x] = sum;
}

/// The share of `thread` in the tally of words[0, count), which are words first, ... of the bitset.
template <int N>
__device__ __forceinline__ Tally tally_share(const u64* words, u64 first, u64 count, u64 thread,
                                             u64 threads) {
  // A run shares one elimination. Lanes start at different words of it, to spread over the banks.
  constexpr u32 run = plane_words(N) < 16 ? plane_words(N) : 16;
  Tally tally{};
  for (u64 start = (first / run + thread) * run; start < first + count; start += threads * run) {
    const InvertibleMasks<N> masks(start);
    for (u32 step = 0; step < run; ++step) {
      const u64 index = start + (step + threadIdx.x) % run;
      if (index - first < count) tally_word(tally, masks, index, words[index - first]);
    }
  }
  return tally;
}

/// 32-bit atomics are the native ones in shared memory, and move half the data in global memory.
template <class Position>
__device__ __forceinline__ void set_bit(u64* table, Position position) {
  const u32 mask = __funnelshift_l(0, 1, static_cast<u32>(position));  // 1 << position % 32
  atomicOr(reinterpret_cast<u32*>(table) + position / 32, mask);
}

}  // namespace matsq::kernels::cuda
