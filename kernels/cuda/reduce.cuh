// From threads' tallies to one partial tally a thread block.
#pragma once

#include "common/tally.hpp"
#include "cuda/collectives.cuh"

namespace matsq::kernels::cuda {

/// The tally of one thread in a launch of bounded work, which saves three registers.
struct ThreadTally {
  u32 matrices;
  u32 squares;
  u32 invertible_squares;
  u64 digest;

  __device__ __forceinline__ Tally widened() const {
    return {matrices, squares, invertible_squares, digest};
  }
};

/// Every thread of the thread block calls one of these three, once.
template <u32 Threads = thread_block_size>
__device__ __forceinline__ void write_partial(Tally own, Tally* partials,
                                              SumStorage<Tally, Threads>& storage) {
  assert(blockDim.x == Threads);
  const Tally sum = sum_over_thread_block<Threads>(own, storage);
  if (threadIdx.x == 0) partials[blockIdx.x] = sum;
}

__device__ __forceinline__ void write_partial(Tally own, Tally* partials) {
  __shared__ SumStorage<Tally> storage;
  write_partial(own, partials, storage);
}

__device__ __forceinline__ void write_visits(u64 visited, Tally* partials) {
  __shared__ SumStorage<u64> storage;
  const u64 sum = sum_over_thread_block(visited, storage);
  if (threadIdx.x == 0) partials[blockIdx.x] = {sum, 0, 0, 0};
}

/// Tallies the aligned run of 16 words from `start`, of which read(i) gives number i.
/// Lanes go through their runs in different orders, to spread over the banks.
template <int N, class AnyTally, class Read>
__device__ __forceinline__ void tally_whole_run(AnyTally& tally, u64 start, Read read) {
  assert(start % 16 == 0);
  const Plane plane = plane_of_word(N, start);
  const auto masks = [&](u64 index) { return invertible_in_word(N, plane, index); };
  const u64 salt = (start + 1) * golden_gamma;
  u32 place = threadIdx.x % 16;
  u64 mask = masks(start + place);
  u32 squares = 0;
  u32 invertible = 0;
  MATSQ_UNROLL
  for (u32 step = 0; step < 16; ++step) {
    if (step > 0) {
      const u32 flip = step & -step;
      place ^= flip;
      // Up to n = 6 a word has all of row 0, and its mask is affine in the rest of row 1.
      mask = N <= 6 ? mask ^ masks(flip) ^ masks(0) : masks(start + place);
    }
    const u64 word = read(place);
    squares += count_ones(word);
    invertible += count_ones(word & mask);
    if (word != 0) tally.digest += mix(word + salt + place * golden_gamma);
  }
  tally.squares += squares;
  tally.invertible_squares += invertible;
}

}  // namespace matsq::kernels::cuda
