// A slice of n = 5 or 6 in shared memory, where its table fits whole.
#pragma once

#include "cuda/reduce.cuh"
#include "sliced/cuda/items.cuh"

namespace matsq::kernels::sliced {

/// shared.cu describes the members.
template <int N>
class WholeTable {
 public:
  using Fixed = FixedShape<N, default_fixed_rows(N)>;
  /// At n = 6 that is one thread for each of the 168 long items of a slice, in whole warps.
  static constexpr u32 threads = 192;
  static constexpr u32 thread_blocks = 4;
  /// The reduction takes the table's place at the end, and may need more than that of n = 5.
  static constexpr u32 bytes = N == 5 ? threads * sizeof(Tally) : bit(slice_log(Fixed{})) / 8;
  static constexpr bool has_passes = false;

  __device__ __forceinline__ WholeTable(u64* shared_table, u64* /*waiting*/)
      : table_(shared_table) {}

  __device__ __forceinline__ u32 walk(const SearchSpace& space, Matrix8x8 target) const {
    for (u32 i = threadIdx.x; i < words; i += threads) table_[i] = 0;
    __syncthreads();
    return walk_lists<Fixed, Positions>(
        space, {threadIdx.x, threads}, [=](u32 /*slice*/) { return target; },
        [&](u32 /*slice*/) { return table_; });
  }

  __device__ __forceinline__ u64 word(u32 index) const {
    return table_[Positions::mixed(64 * index) / 64];
  }

  __device__ __forceinline__ void tally(cuda::ThreadTally& own, u64 first_word) const {
    MATSQ_NO_UNROLL
    for (u32 run = threadIdx.x; run < words / 16; run += threads) {
      cuda::tally_whole_run<N>(own, first_word + 16 * run,
                               [&](u32 place) { return word(16 * run + place); });
    }
  }

 private:
  /// At n = 6 this adds entry (2, j) to entry (1, j + 1), which keeps words of 64 bits whole.
  using Positions = PaddedPositions<N == 6 ? 0x3E << 6 : 0>;
  static constexpr u32 words = bit(slice_log(Fixed{})) / 64;

  u64* table_;
};

}  // namespace matsq::kernels::sliced
