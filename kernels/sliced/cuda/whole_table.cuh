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
  static constexpr u32 threads = cuda::thread_block_size;
  static constexpr u32 thread_blocks = 3;
  /// The reduction takes the table's place at the end, and may need more than that of n = 5.
  static constexpr u32 bytes = N == 5 ? threads * sizeof(Tally) : bit(slice_log(Fixed{})) / 8;
  static constexpr bool has_passes = false;

  __device__ __forceinline__ WholeTable(u64* shared_table, u64* /*waiting*/)
      : table_(shared_table) {}

  __device__ __forceinline__ u32 walk(const SearchSpace& space, Matrix8x8 target) const {
    for (u32 i = threadIdx.x; i < words; i += threads) table_[i] = 0;
    __syncthreads();
    return walk_lists<Fixed>(
        space, {threadIdx.x, threads}, [=](u32 /*slice*/) { return target; },
        [&](u32 /*slice*/) { return table_; });
  }

  __device__ __forceinline__ u64 word(u32 index) const { return table_[index]; }

  __device__ __forceinline__ void tally(cuda::ThreadTally& own, u64 first_word) const {
    static_assert(words <= 16 * threads);
    if (threadIdx.x >= words / 16) return;
    cuda::tally_whole_run<N>(own, table_, first_word, first_word + 16 * threadIdx.x);
  }

 private:
  static constexpr u32 words = bit(slice_log(Fixed{})) / 64;

  u64* table_;
};

}  // namespace matsq::kernels::sliced
