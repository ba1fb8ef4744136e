// The corner order: all threads share the blocks of a batch, whose table stays in L2.
#include "cuda/reduce.cuh"
#include "gray/cuda/kernels.hpp"
#include "gray/plain_walk.hpp"
#include "gray/share.h"

namespace matsq::kernels::gray {
namespace {

using cuda::thread_block_size;

template <int N, bool IsCut>
__global__ __launch_bounds__(thread_block_size) void walk_batch(BatchArguments arguments) {
  const u32 begin = (blockIdx.x * thread_block_size + threadIdx.x) * arguments.blocks_a_thread;
  const u32 end = begin + arguments.blocks_a_thread;
  cuda::write_visits(
      walk_share(N, IsCut, arguments.batch, begin, end < arguments.blocks ? end : arguments.blocks),
      arguments.partials);
}

template <int N>
__global__ __launch_bounds__(thread_block_size) void tally_batch(BatchTallyArguments arguments) {
  constexpr u32 run = plane_words(N) < 16 ? 1 : 16;
  constexpr int words_log = slot_shift(N) - 6;
  Tally own{};
  for (u32 word = (blockIdx.x * thread_block_size + threadIdx.x) * run; word < arguments.words;
       word += gridDim.x * thread_block_size * run) {
    const u64 index = word_in_bitset(N, arguments.first_corner + (word >> words_log), word);
    if constexpr (run == 16) {
      cuda::tally_whole_run<N>(own, arguments.table + word, index, index);
    } else {
      tally_word(N, &own, plane_of_word(N, index), index, arguments.table[word]);
    }
  }
  cuda::write_partial(own, arguments.partials);
}

}  // namespace

cuda::Kernel<BatchArguments> batch_kernel(int n, bool is_cut) {
  return with_size<max_n, least_corner_size>(n, [is_cut](auto size) {
    constexpr int fixed_n = decltype(size)::value;
    return cuda::Kernel<BatchArguments>{is_cut ? walk_batch<fixed_n, true>
                                               : walk_batch<fixed_n, false>};
  });
}

cuda::Kernel<BatchTallyArguments> batch_tally_kernel(int n) {
  return with_size<max_n, least_corner_size>(n, [](auto size) {
    return cuda::Kernel<BatchTallyArguments>{tally_batch<decltype(size)::value>};
  });
}

}  // namespace matsq::kernels::gray
